using System.Globalization;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>
/// What a region's shares are expected to be before its own sample is seen: the nation's, moved by the region's
/// departure from the nation at the last census.
/// </summary>
internal static class SyntheticShares
{
    private const int Sweeps = 10;

    /// <summary>Added to a count and to what was expected, so that an empty cell of the census can fill later.</summary>
    private const double OneFamily = 1;

    /// <summary>By region and kind.</summary>
    public static double[][] Of(JointShares joint, IReadOnlyList<FamiliesAtCensus> census, Findings findings)
    {
        var margins = Margins(joint, census, findings).ToList();
        var synthetic = Array.ConvertAll(joint.Regions, _ => joint.Nation.ToArray());
        foreach (var (region, shares) in synthetic.Index())
        {
            for (var sweep = 0; sweep < Sweeps; sweep++)
                margins.ForEach(margin => margin.Table.Rake(shares, margin.Targets[region]));
            joint.Calibrate(region, shares);
        }

        return synthetic;
    }

    private static IEnumerable<(Grouping Table, double[][] Targets)> Margins(
        JointShares joint,
        IReadOnlyList<FamiliesAtCensus> census,
        Findings findings
    )
    {
        foreach (
            var cells in census.GroupBy(cell => cell.Characteristic).OrderBy(cells => cells.Key, StringComparer.Ordinal)
        )
        {
            var names = cells.Key.Split('*');
            if (!names.All(joint.Has))
            {
                findings.Doubt(Messages.Composite.CharacteristicUnused(cells.Key));
                continue;
            }

            var table = joint.Group(names);
            var labels = cells.Select(cell => cell.Category).Distinct().ToList();
            var overlapping = table.Categories.Select(parts => labels.FindAll(label => Overlap(parts, label))).ToList();
            if (labels.Except(overlapping.SelectMany(some => some)).ToList() is [_, ..] unused)
                findings.Doubt(Messages.Composite.CategoriesUnused(cells.Key, Names.Few(unused)));
            var byRegion = cells.ToLookup(cell => cell.Region);
            if (joint.Regions.Where(region => !byRegion.Contains(region)).ToList() is [_, ..] absent)
                findings.Doubt(Messages.Composite.RegionsWithoutCensus(cells.Key, Names.Few(absent)));

            var (then, now) = (NationAtCensus(byRegion), table.Sums(joint.Nation));
            yield return (
                table,
                Array.ConvertAll(joint.Regions, region => Moved(now, then, byRegion[region], overlapping))
            );
        }
    }

    /// <summary>Each category's share among the regions that give it, since a row left out is not a zero.</summary>
    private static Dictionary<string, double> NationAtCensus(ILookup<string, FamiliesAtCensus> regions)
    {
        var totals = regions.ToDictionary(region => region.Key, region => ExactSum.Of(region, cell => cell.Families));
        var categories = regions.SelectMany(region => region).GroupBy(cell => cell.Category);
        return categories.ToDictionary(
            cells => cells.Key,
            cells =>
                ExactSum.Of(cells, cell => cell.Families)
                / Math.Max(ExactSum.Of(cells, cell => totals[cell.Region]), double.Epsilon)
        );
    }

    private static double[] Moved(
        double[] now,
        Dictionary<string, double> then,
        IEnumerable<FamiliesAtCensus> region,
        List<List<string>> overlapping
    )
    {
        var counts = region.ToDictionary(cell => cell.Category, cell => cell.Families);
        var families = ExactSum.Of(counts, count => count.Value);
        if (families == 0)
            return now;
        var scale = families / ExactSum.Of(counts, count => then[count.Key]);
        return JointShares.AsShares([.. now.Zip(overlapping, (share, labels) => share * Departure(labels))]);

        double Departure(List<string> labels)
        {
            var given = labels.FindAll(counts.ContainsKey);
            var expected = scale * ExactSum.Of(given, label => then[label]);
            return (ExactSum.Of(given, label => counts[label]) + OneFamily) / (expected + OneFamily);
        }
    }

    /// <summary>A census may group ages and sizes otherwise than the tables do.</summary>
    private static bool Overlap(string[] category, string ofCensus)
    {
        var parts = ofCensus.Split('*');
        return parts.Length == category.Length && category.Zip(parts).All(pair => Overlap(pair.First, pair.Second));
    }

    private static bool Overlap(string one, string other) =>
        one.Equals(other, StringComparison.OrdinalIgnoreCase)
        || (
            Range(one) is { } first && Range(other) is { } second && first.From <= second.To && second.From <= first.To
        );

    /// <summary>The numbers that a label such as 3, 25-34 or 5+ covers.</summary>
    private static (int From, int To)? Range(string label) =>
        Array.ConvertAll(label.Split('-', '+'), Whole) switch
        {
            [{ } only] => (only, only),
            [{ } from, { } to] => (from, to),
            [{ } from, null] when label.EndsWith('+') => (from, int.MaxValue),
            _ => null,
        };

    private static int? Whole(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;
}
