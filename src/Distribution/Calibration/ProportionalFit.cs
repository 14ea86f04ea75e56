using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>
/// The known families in one category of a margin. NaN where the sample has a category and no total is given.
/// </summary>
internal readonly record struct MarginTarget(string Category, double Families);

/// <summary>The category of a margin that could not be met, and why.</summary>
internal sealed record UnmetMargin(int Margin, string Category, Phrase Why);

/// <summary>Iterative proportional fitting of one region's weights.</summary>
/// <param name="cells">Each cell's category in each margin, as one character a margin.</param>
/// <param name="weights">Each cell's weight.</param>
/// <param name="targets">The totals by margin and category.</param>
internal sealed class ProportionalFit(List<string> cells, List<double> weights, List<List<MarginTarget>> targets)
{
    private const int MostSweeps = 1000;
    private const double Tolerance = 1e-9;

    /// <summary>What each cell's weight is multiplied by.</summary>
    public double[] Factors { get; } = [.. cells.Select(_ => 1.0)];

    /// <summary>Sweeps over the margins until all are met, which gives null.</summary>
    public UnmetMargin? Run()
    {
        Gap widest = default;
        for (var sweep = 0; sweep < MostSweeps; sweep++)
        {
            widest = default;
            for (var margin = 0; margin < targets.Count; margin++)
            {
                var sums = Sums(margin);
                if (Unreachable(margin, sums) is { } unmet)
                    return unmet;
                widest = Widest(widest, margin, sums);
                ScaleTo(margin, sums);
            }

            if (widest.Size <= Tolerance)
                return null;
        }

        var category = targets[widest.Margin][widest.Category].Category;
        return new(widest.Margin, category, Messages.Survey.MarginStillOff(widest.Size, MostSweeps));
    }

    private static Phrase? Obstacle(double families, double sampled) =>
        families switch
        {
            double.NaN when sampled > 0 => Messages.Survey.MarginWithoutTotal,
            < 0 => Messages.Survey.MarginIsNegative(families),
            > 0 when sampled is not > 0 => Messages.Survey.MarginWithoutSample(families),
            _ => null,
        };

    private double[] Sums(int margin)
    {
        var sums = new double[targets[margin].Count];
        for (var cell = 0; cell < cells.Count; cell++)
            sums[cells[cell][margin]] += weights[cell] * Factors[cell];
        return sums;
    }

    private UnmetMargin? Unreachable(int margin, double[] sums)
    {
        for (var category = 0; category < sums.Length; category++)
        {
            var target = targets[margin][category];
            if (Obstacle(target.Families, sums[category]) is { } why)
                return new(margin, target.Category, why);
        }

        return null;
    }

    private Gap Widest(Gap widest, int margin, double[] sums)
    {
        for (var category = 0; category < sums.Length; category++)
        {
            var families = targets[margin][category].Families;
            var size = families > 0 ? Math.Abs((sums[category] / families) - 1) : 0;
            if (size > widest.Size)
                widest = new(size, margin, category);
        }

        return widest;
    }

    private void ScaleTo(int margin, double[] sums)
    {
        for (var cell = 0; cell < cells.Count; cell++)
        {
            var category = cells[cell][margin];
            if (sums[category] > 0)
                Factors[cell] *= targets[margin][category].Families / sums[category];
        }
    }

    /// <summary>How far a category's weight is from its total, as a share of the total.</summary>
    private readonly record struct Gap(double Size, int Margin, int Category);
}
