using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>
/// A table's point estimates. The last row, the total, adds up the regions' estimates and is not a pooled share.
/// </summary>
internal sealed class Shares
{
    public Shares(WeightedSample sample, Classification table)
    {
        Sample = sample;
        Table = table;
        var sums = sample.Sums(table);
        Weights = Array.ConvertAll(sums, ExactSum.Of);
        var totals = sample.Totals ?? Weights;
        Totals = [.. totals, ExactSum.Of(totals)];
        var shares = sums.Select((row, region) => Array.ConvertAll(row, sum => sum / Weights[region])).ToList();
        var estimates = shares.Zip(totals, Spread).ToList();
        var nation = table.Categories.Select((_, category) => ExactSum.Of(estimates, row => row[category])).ToArray();
        var nationsShares = shares is [var only] ? only : Array.ConvertAll(nation, estimate => estimate / Totals[^1]);
        Estimates = [.. estimates, nation];
        Values = [.. shares, nationsShares];
    }

    public WeightedSample Sample { get; }

    public Classification Table { get; }

    public int Regions => Weights.Length;

    public int Categories => Table.Categories.Count;

    /// <summary>The sample's weight in each region.</summary>
    public double[] Weights { get; }

    public double[] Totals { get; }

    public double[][] Values { get; }

    public double[][] Estimates { get; }

    public double[][] Blank() => [.. Values.Select(_ => new double[Categories])];

    private static double[] Spread(double[] shares, double total) =>
        Array.ConvertAll(shares, share => total == 0 ? 0 : share * total);
}
