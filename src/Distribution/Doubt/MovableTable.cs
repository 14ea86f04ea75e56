using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>A household of a region, counted under one grouping in place of another.</summary>
internal sealed record Regrouping(int Region, IReadOnlyList<PlacedUnit> From, IReadOnlyList<PlacedUnit> To);

/// <summary>One direct table as sums of weights, in which households can be regrouped.</summary>
internal sealed class MovableTable
{
    /// <summary>What is left of a weight that was added and taken away again is no change.</summary>
    private const double Noise = 1e-9;

    private readonly Classification classification;

    public MovableTable(CountedUnit unit, IReadOnlyList<string> names, WeightedSample sample)
    {
        classification = sample.Sample.ClassifiedBy(names);
        Unit = unit;
        Name = string.Join('*', names);
        Totals = sample.Totals;
        Weights = sample.Sums(classification);
    }

    public CountedUnit Unit { get; }

    public string Name { get; }

    public IReadOnlyList<string[]> Categories => classification.Categories;

    /// <summary>Each region's independent total. Without them, figures are the survey's own weighted counts.</summary>
    public double[]? Totals { get; }

    /// <summary>By region and category.</summary>
    public double[][] Weights { get; }

    /// <summary>The weight that each category gains. Null if the table does not tell the groupings apart.</summary>
    public double[]? Gains(Regrouping regrouping)
    {
        var gains = new double[Categories.Count];
        foreach (var placed in regrouping.To.Where(placed => placed.Unit == Unit))
            gains[classification.OfProfile[placed.Profile]] += placed.Weight;
        foreach (var placed in regrouping.From.Where(placed => placed.Unit == Unit))
            gains[classification.OfProfile[placed.Profile]] -= placed.Weight;
        return Array.Exists(gains, gain => Math.Abs(gain) > Noise) ? gains : null;
    }

    public void Regroup(Regrouping regrouping)
    {
        if (Gains(regrouping) is { } gains)
            Weights[regrouping.Region] = Plus(Weights[regrouping.Region], gains);
    }

    /// <summary>The figures by region and category, before rounding.</summary>
    public double[][] Figures() => [.. Weights.Select((weights, region) => Figures(region, weights))];

    /// <summary>The figures that some weights would give a region.</summary>
    public double[] Figures(int region, double[] weights)
    {
        if (Totals is null)
            return weights;
        var sum = weights.Sum();
        return Array.ConvertAll(weights, weight => sum > Noise ? weight / sum * Totals[region] : 0);
    }

    public static double[] Plus(double[] figures, double[] gains) =>
        [.. figures.Zip(gains, (figure, gain) => figure + gain)];
}
