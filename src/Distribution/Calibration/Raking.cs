using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Distribution;

/// <summary>Known families of a region in one category of family_type, or in one age group of the head.</summary>
internal sealed record MarginTotal(string Region, FamilyType? Type, AgeGroup? HeadAge, double Families);

/// <summary>
/// Scales the weights to each margin in turn until all are met, in the full sample and again in each replicate.
/// </summary>
internal sealed class Raking(IReadOnlyList<MarginTotal> totals)
{
    private const string Prefix = "margin ";

    /// <summary>Whether the totals are a model's estimates, and not known counts.</summary>
    public bool IsModelled { get; init; }

    public static bool IsMargin(string characteristic) => characteristic.StartsWith(Prefix, StringComparison.Ordinal);

    /// <summary>
    /// The margins as characteristics of their own, since their age groups need not be those of the tables.
    /// </summary>
    public IEnumerable<Measure<CensusFamily>> Measures() =>
        Measures(totals.Any(total => total.Type is not null), totals.Select(total => total.HeadAge));

    public static IEnumerable<Measure<CensusFamily>> Measures(bool byType, IEnumerable<AgeGroup?> headAges)
    {
        if (byType)
            yield return new(new(Prefix + "family_type"), family => family.Type?.Code() ?? Characteristic.Unknown);

        // The youngest group takes in the odd head who is younger still.
        var lowestAges = headAges.Select(age => age?.From).OfType<int>().Distinct().Order().ToList();
        if (lowestAges.Count > 0)
            yield return Characteristics.Age<CensusFamily>(Prefix + "head_age", lowestAges[1..], family => family.Head);
    }

    public WeightedSample Apply(WeightedSample sample, string file, Findings findings)
    {
        var names = sample.Sample.Names.Where(IsMargin).ToList();
        var raked = sample with
        {
            Factors = [.. sample.Factors],
            Replicates = Array.ConvertAll(sample.Replicates, weights => weights?.ToArray()),
            Margins = names.ConvertAll(name => sample.Sample.ClassifiedBy([name])),
        };
        foreach (var profiles in sample.Sample.Profiles.GroupBy(profile => sample.RegionOf[profile.Index]))
        {
            if (RakeRegion(raked, sample.Regions[profiles.Key], profiles, names) is { } failure)
                findings.Refuse(new(file), null, failure, Messages.Survey.SampleAndTotalInMargin);
        }

        return raked;
    }

    private static UnmetMargin? Rake(
        List<IGrouping<string, Profile>> cells,
        List<List<MarginTarget>> targets,
        Func<Profile, double> weight,
        Action<Profile, double> scale
    )
    {
        ProportionalFit fit = new(
            cells.ConvertAll(cell => cell.Key),
            cells.ConvertAll(cell => cell.Sum(weight)),
            targets
        );
        if (fit.Run() is { } unmet)
            return unmet;
        foreach (var (cell, factor) in cells.Zip(fit.Factors))
        {
            foreach (var profile in cell)
                scale(profile, factor);
        }

        return null;
    }

    private static bool Holds(string label, AgeGroup age)
    {
        if (label == "all")
            return true;
        var ends = label.Split('-', '+');
        var startsBy = int.TryParse(ends[0], out var lowest) && lowest <= age.From;
        var endsBefore = int.TryParse(ends[^1], out var highest) && highest < age.From;
        return startsBy && !endsBefore;
    }

    /// <summary>
    /// Sets the factors and scales the replicates of a region's profiles. Gives what went wrong, if anything.
    /// </summary>
    private Phrase? RakeRegion(WeightedSample sample, string region, IEnumerable<Profile> profiles, List<string> names)
    {
        var cells = profiles.GroupBy(CellOf).ToList();
        var targets = names.Zip(sample.Margins, (name, margin) => Targets(region, name, margin)).ToList();
        var unmet = Rake(
            cells,
            targets,
            profile => profile.Weight,
            (profile, factor) => sample.Factors[profile.Index] = factor
        );
        if (unmet is not null)
            return Messages.Survey.MarginFails(NameOf(unmet), unmet.Category, region, unmet.Why);

        foreach (var replicate in Enumerable.Range(0, sample.Sample.Replicates))
        {
            unmet = Rake(
                cells,
                targets,
                profile => profile.Replicates![replicate],
                (profile, factor) => sample.Replicates[profile.Index]![replicate] *= factor
            );
            if (unmet is not null)
            {
                return Messages.Survey.MarginFailsInReplicate(
                    NameOf(unmet),
                    unmet.Category,
                    region,
                    replicate + 1,
                    unmet.Why
                );
            }
        }

        return null;

        string CellOf(Profile profile) =>
            string.Concat(sample.Margins.Select(margin => (char)margin.OfProfile[profile.Index]));

        string NameOf(UnmetMargin failure) => names[failure.Margin][Prefix.Length..];
    }

    /// <summary>The total of each category that the sample has, and after them any that it lacks.</summary>
    public List<MarginTarget> Targets(string region, string name, Classification margin)
    {
        var seen = margin.Categories.Select(parts => parts[0]).ToList();
        var byType = name.EndsWith("family_type", StringComparison.Ordinal);
        var given = totals
            .Where(total => total.Region == region)
            .Where(total => byType ? total.Type is not null : total.HeadAge is not null)
            .ToLookup(CategoryOf, total => total.Families);
        var categories = seen.Union(given.Select(category => category.Key));
        return [.. categories.Select(category => new MarginTarget(category, TotalOf(category)))];

        string CategoryOf(MarginTotal total) =>
            total.Type?.Code() ?? seen.Find(label => Holds(label, total.HeadAge!.Value)) ?? $"{total.HeadAge}";

        double TotalOf(string category) => given.Contains(category) ? given[category].Sum() : double.NaN;
    }
}
