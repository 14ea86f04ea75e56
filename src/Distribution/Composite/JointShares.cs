using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>The category of one table that each kind of unit falls in.</summary>
internal sealed record Grouping(IReadOnlyList<string[]> Categories, int[] OfKind)
{
    public double[] Sums(double[] byKind)
    {
        var sums = new double[Categories.Count];
        for (var kind = 0; kind < byKind.Length; kind++)
            sums[OfKind[kind]] += byKind[kind];
        return sums;
    }

    /// <summary>Scales the kinds of each category to its target, and gives the largest gap that there was.</summary>
    public double Rake(double[] byKind, double[] targets)
    {
        var sums = Sums(byKind);
        double[] factors = [.. targets.Zip(sums, (target, sum) => sum > 0 ? target / sum : 0)];
        for (var kind = 0; kind < byKind.Length; kind++)
            byKind[kind] *= factors[OfKind[kind]];
        return targets.Zip(sums, (target, sum) => Math.Abs(target - sum)).Max();
    }

    /// <summary>Whether knowing the shares of this grouping settles those of another.</summary>
    public bool Settles(Grouping other) => OfKind.Zip(other.OfKind).Distinct().Count() == Categories.Count;
}

/// <summary>
/// The direct shares of every kind of unit, a kind being a combination of all characteristics that was sampled in some
/// region. Tables that are sums of kinds agree with each other, and have no combination that cannot exist.
/// </summary>
internal sealed class JointShares
{
    private const int MostSweeps = 2_000;
    private const double Tolerance = 1e-13;

    private readonly UnitSample units;
    private readonly Profile[] examples;
    private readonly List<(Grouping Margin, double[][] Targets)> margins;

    public JointShares(WeightedSample sample)
    {
        units = sample.Sample;
        var kinds = units.Profiles.GroupBy(KindOf).OrderBy(kind => kind.Key, StringComparer.Ordinal).ToList();
        examples = [.. kinds.Select(kind => kind.First())];
        var weights = sample.Regions.Select(_ => new double[kinds.Count]).ToArray();
        foreach (var (kind, profiles) in kinds.Index())
        {
            foreach (var profile in profiles)
                weights[sample.RegionOf[profile.Index]][kind] += sample.WeightOf(profile);
        }

        var sampled = Array.ConvertAll(weights, ExactSum.Of);
        var totals = sample.Totals ?? sampled;
        Rows = [.. Enumerable.Range(0, totals.Length).Where(row => totals[row] > 0 && sampled[row] > 0)];
        Regions = Array.ConvertAll(Rows, row => sample.Regions[row]);
        Totals = Array.ConvertAll(Rows, row => totals[row]);
        Parts = AsShares(Totals);
        Direct = Array.ConvertAll(Rows, row => AsShares(weights[row]));
        Nation = OfNation(Direct, kinds.Count);
        margins = [.. sample.Margins.Select(Group).Select(margin => (margin, Array.ConvertAll(Direct, margin.Sums)))];
    }

    /// <summary>The rows of a table whose regions have both a sample and a total. Only they are modelled.</summary>
    public int[] Rows { get; }

    public string[] Regions { get; }

    public double[] Totals { get; }

    /// <summary>Each region's part of the nation.</summary>
    public double[] Parts { get; }

    /// <summary>By region and kind.</summary>
    public double[][] Direct { get; }

    public double[] Nation { get; }

    public static double[] AsShares(double[] amounts)
    {
        var sum = amounts.Sum();
        return Array.ConvertAll(amounts, amount => amount / sum);
    }

    public Grouping Group(IReadOnlyList<string> characteristics) => Group(units.ClassifiedBy(characteristics));

    public bool Has(string characteristic) => units.Names.Contains(characteristic);

    /// <summary>Whether a table leaves nothing to estimate: it has one category, or the weights were raked to it.</summary>
    public bool IsSettled(Grouping table) =>
        table.Categories.Count == 1 || margins.Exists(known => known.Margin.Settles(table));

    /// <summary>Brings a region's shares to a sum of 1, and to any margins that its weights were raked to.</summary>
    public void Calibrate(int region, double[] shares)
    {
        AsShares(shares).CopyTo(shares, 0);
        var gap = margins.Count > 0 ? 1.0 : 0;
        for (var sweep = 0; sweep < MostSweeps && gap > Tolerance; sweep++)
            gap = margins.Max(known => known.Margin.Rake(shares, known.Targets[region]));
    }

    /// <summary>Scales the regions' shares until they add up to the nation's direct ones.</summary>
    public void Benchmark(double[][] shares)
    {
        var gap = 1.0;
        for (var sweep = 0; sweep < MostSweeps && gap > Tolerance; sweep++)
        {
            var sums = OfNation(shares, Nation.Length);
            gap = Nation.Zip(sums, (share, sum) => Math.Abs(share - sum)).Max();
            double[] factors = [.. Nation.Zip(sums, (share, sum) => sum > 0 ? share / sum : 0)];
            foreach (var (region, row) in shares.Index())
            {
                Vectors.Multiply(row, row, factors);
                AsShares(row).CopyTo(row, 0);
                foreach (var (margin, targets) in margins)
                    margin.Rake(row, targets[region]);
            }
        }

        foreach (var (region, row) in shares.Index())
            Calibrate(region, row);
    }

    /// <summary>
    /// The weighted mean of the regions' own and synthetic shares. The synthetic ones are first scaled, so that the
    /// regions together borrow as much of each category as they give up.
    /// </summary>
    public double[][] Mix(double[][] own, double[][] synthetic, Func<int, int, double> ownWeight)
    {
        var mixed = Array.ConvertAll(own, row => new double[row.Length]);
        for (var category = 0; category < own[0].Length; category++)
        {
            var (givenUp, borrowed) = (0.0, 0.0);
            for (var region = 0; region < own.Length; region++)
            {
                var part = Parts[region] * (1 - ownWeight(region, category));
                givenUp += part * own[region][category];
                borrowed += part * synthetic[region][category];
            }

            var scale = borrowed > 0 ? givenUp / borrowed : 0;
            for (var region = 0; region < own.Length; region++)
            {
                var weight = ownWeight(region, category);
                mixed[region][category] =
                    (weight * own[region][category]) + ((1 - weight) * scale * synthetic[region][category]);
            }
        }

        return Array.ConvertAll(mixed, AsShares);
    }

    // A profile's last label is its region.
    private static string KindOf(Profile profile) => string.Join('\0', profile.Labels[..^1]);

    private Grouping Group(Classification table) =>
        new(table.Categories, Array.ConvertAll(examples, profile => table.OfProfile[profile.Index]));

    private double[] OfNation(double[][] shares, int kinds)
    {
        var sums = new double[kinds];
        foreach (var (row, part) in shares.Zip(Parts))
            Vectors.Add(sums, row, part);
        return sums;
    }
}
