using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Formats;

/// <summary>Spreads the rates of age groups smoothly over their single ages. Each group keeps its sum.</summary>
internal static class SpreadRates
{
    /// <summary>A wider group says that a rate is level, and so does an open one.</summary>
    public const int WidestGroup = 10;

    public static bool IsToSpread(PublishedRate row) => row.Width is > 1 and <= WidestGroup && !row.IsOpen;

    public static PublishedTable Of(PublishedTable table) =>
        table with
        {
            Rows = [.. table.Curves().SelectMany(Runs).SelectMany(run => Spread(run, table.Kind))],
        };

    /// <summary>Groups that follow each other with no gap. Those born during the year stand apart.</summary>
    private static List<List<PublishedRate>> Runs(List<PublishedRate> curve)
    {
        List<List<PublishedRate>> runs = [];
        foreach (var row in curve.OrderBy(row => row.FirstAge))
        {
            if (runs.Count > 0 && row.FirstAge > 0 && runs[^1][^1].LastAge == row.FirstAge - 1)
                runs[^1].Add(row);
            else
                runs.Add([row]);
        }

        return runs;
    }

    private static IEnumerable<PublishedRate> Spread(List<PublishedRate> run, RateKind kind)
    {
        var groups = run.ConvertAll(row => (Ages: WidthOf(row), Total: WidthOf(row) * row.Value));

        // Births and changes of status that are not listed are zero, so their curves start from it and end at it.
        var fades = kind is RateKind.Fertility or RateKind.Transitions;
        var position = fades && run[0].FirstAge > 0 ? 1 : 0;
        if (position > 0)
            groups.Insert(0, (1, 0));
        if (fades && !run[^1].IsOpen)
            groups.Add((1, 0));

        var values = SmoothSpread.OverSingleAges(groups);
        foreach (var row in run)
        {
            yield return IsToSpread(row) ? row with { ByAge = values[position..(position + row.Width)] } : row;
            position += WidthOf(row);
        }

        static int WidthOf(PublishedRate row) => row.IsOpen ? WidestGroup : row.Width;
    }
}
