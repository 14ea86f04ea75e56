using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Distribution;

/// <summary>Known families of a region in one category of family_type, or in one age group of the head.</summary>
internal sealed record MarginTotal(string Region, FamilyType? Type, AgeGroup? HeadAge, double Families);

/// <summary>Scales the weights to each margin in turn until all are met, in the full sample and again in each replicate.</summary>
internal sealed class Raking(IReadOnlyList<MarginTotal> totals)
{
    private const string Prefix = "margin ";
    private const int MostSweeps = 1000;
    private const double Tolerance = 1e-9;

    public static bool IsMargin(string characteristic) => characteristic.StartsWith(Prefix, StringComparison.Ordinal);

    /// <summary>The margins as characteristics of their own, since their age groups need not be those of the tables.</summary>
    public IEnumerable<Measure<CensusFamily>> Measures() =>
        Measures(totals.Any(total => total.Type is not null), totals.Select(total => total.HeadAge));

    public static IEnumerable<Measure<CensusFamily>> Measures(bool byType, IEnumerable<AgeGroup?> headAges)
    {
        if (byType)
            yield return new(new(Prefix + "family_type"), family => family.Type?.Code() ?? Characteristic.Unknown);

        // The youngest group takes in the odd head who is younger still.
        if (headAges.Select(age => age?.From).OfType<int>().Distinct().Order().ToList() is [_, .. var starts])
            yield return Characteristics.Age<CensusFamily>(Prefix + "head_age", starts, family => family.Head);
    }

    public WeightedSample Apply(WeightedSample sample, string file, Findings findings)
    {
        var names = sample
            .Sample.Characteristics.Select(characteristic => characteristic.Name)
            .Where(IsMargin)
            .ToList();
        var margins = names.ConvertAll(name => new Classification(sample.Sample, [name]));
        var factors = sample.Factors.ToArray();
        var replicates = Array.ConvertAll(sample.Replicates, weights => weights?.ToArray());
        foreach (var region in sample.Sample.Profiles.GroupBy(profile => sample.RegionOf[profile.Index]))
        {
            var name = sample.Regions[region.Key];
            var cells = region
                .GroupBy(profile => string.Concat(margins.Select(margin => (char)margin.OfProfile[profile.Index])))
                .ToList();
            var targets = margins.Select((margin, m) => Targets(name, names[m], margin)).ToList();
            for (var r = -1; r < sample.Sample.Replicates; r++)
            {
                var replicate = r;
                var weights = cells.ConvertAll(cell =>
                    cell.Sum(profile => replicate < 0 ? profile.Weight : profile.Replicates![replicate])
                );
                var (scale, failure) = Rake(cells.ConvertAll(cell => cell.Key), weights, targets);
                if (failure is var (m, category, why))
                {
                    findings.Refuse(
                        new(file),
                        null,
                        $"that the margin {names[m][Prefix.Length..]} = {category} in {name} cannot converge{(r < 0 ? "" : $" in replicate {r + 1}")}: {why}",
                        "sampled families and a total in every category of a margin; join age groups, or turn calibration off"
                    );
                    break;
                }

                foreach (var (cell, by) in cells.Zip(scale))
                {
                    foreach (var profile in cell)
                    {
                        if (r < 0)
                            factors[profile.Index] = by;
                        else
                            replicates[profile.Index]![r] *= by;
                    }
                }
            }
        }

        return sample with
        {
            Factors = factors,
            Replicates = replicates,
            Margins = margins,
        };
    }

    private static (double[] Scale, (int Margin, string Category, string Why)? Failure) Rake(
        List<string> cells,
        List<double> weights,
        List<List<(string Category, double Families)>> targets
    )
    {
        var scale = cells.Select(_ => 1.0).ToArray();
        var worst = (Gap: double.MaxValue, Margin: 0, Category: "");
        for (var sweep = 0; sweep < MostSweeps && worst.Gap > Tolerance; sweep++)
        {
            worst = (0, 0, "");
            foreach (var (m, margin) in targets.Index())
            {
                var sums = new double[margin.Count];
                for (var c = 0; c < cells.Count; c++)
                    sums[cells[c][m]] += weights[c] * scale[c];
                foreach (var (k, (category, families)) in margin.Index())
                {
                    if (double.IsNaN(families) && sums[k] > 0)
                        return (scale, (m, category, "it has sampled families and no total"));
                    if (families < 0)
                        return (scale, (m, category, $"its total is {families:0.#}"));
                    if (families > 0 && !(sums[k] > 0))
                        return (scale, (m, category, $"its {families:0.#} families have no sample"));
                    if (families > 0 && Math.Abs((sums[k] / families) - 1) is var gap && gap > worst.Gap)
                        worst = (gap, m, category);
                }

                for (var c = 0; c < cells.Count; c++)
                {
                    if (sums[cells[c][m]] > 0)
                        scale[c] *= margin[cells[c][m]].Families / sums[cells[c][m]];
                }
            }
        }

        return (
            scale,
            worst.Gap > Tolerance
                ? (worst.Margin, worst.Category, $"it is still {worst.Gap:0.####%} off after {MostSweeps} sweeps")
                : null
        );
    }

    /// <summary>The total of each category that the sample has, and after them any that it lacks.</summary>
    private List<(string Category, double Families)> Targets(string region, string name, Classification margin)
    {
        var seen = margin.Categories.Select(parts => parts[0]).ToList();
        var given = totals
            .Where(total =>
                total.Region == region
                && (
                    name.EndsWith("family_type", StringComparison.Ordinal)
                        ? total.Type is not null
                        : total.HeadAge is not null
                )
            )
            .ToLookup(
                total =>
                    total.Type?.Code() ?? seen.Find(label => Holds(label, total.HeadAge!.Value)) ?? $"{total.HeadAge}",
                total => total.Families
            );
        return
        [
            .. seen.Union(given.Select(category => category.Key))
                .Select(category => (category, given.Contains(category) ? given[category].Sum() : double.NaN)),
        ];

        static bool Holds(string label, AgeGroup age) =>
            label == "all"
            || (
                label.Split('-', '+') is var ends
                && int.TryParse(ends[0], out var from)
                && from <= age.From
                && (!int.TryParse(ends[^1], out var to) || age.From <= to)
            );
    }
}
