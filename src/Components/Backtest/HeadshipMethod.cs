using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// The rival that the paper set aside: heads of family over population by sex and age, applied to a later population.
/// </summary>
/// <param name="population">Persons, each counted once.</param>
/// <param name="heads">Heads of family, each counted once.</param>
internal sealed class HeadshipMethod(EventTable population, EventTable heads)
{
    private readonly Counts persons = new(population);
    private readonly Counts headCounts = new(heads);

    public IEnumerable<int> YearsOfHeads => headCounts.Years;

    public bool HasRates(int year) => HasPopulation(year) && headCounts.Years.Contains(year);

    /// <summary>The last year before a census that has rates too.</summary>
    public int? RatesBefore(int census) =>
        headCounts.Years.Where(year => year < census && HasPopulation(year)).Cast<int?>().Max();

    public bool HasPopulation(int year) => persons.Years.Contains(year);

    /// <summary>With an earlier census, each rate goes on changing as it did since then, within 0 and 1.</summary>
    /// <returns>NaN after a fault.</returns>
    public double Families(Region region, int census, int year, int? earlierCensus, Findings findings)
    {
        var groups = headCounts.In(census, region).Select(row => row.Persons).ToList();
        if (groups.Count == 0)
        {
            var found = Messages.Totals.NoHeads(region, census);
            findings.Refuse(new(heads.File), null, found, Messages.Totals.EveryRegionAtCensus);
            return double.NaN;
        }

        var adults = persons.In(year, region).Where(row => row.Persons.Age.From >= AgeGroup.Adults.From);
        if (adults.FirstOrDefault(row => !groups.Exists(row.Persons.Overlaps)) is { } uncovered)
        {
            var found = Messages.Totals.NoHeadsOfGroup(uncovered.Persons, region, census);
            findings.Refuse(new(heads.File), null, found, Messages.Totals.EveryAdultGroup);
            return double.NaN;
        }

        return ExactSum.Of(groups, group => HeadsOf(group)?.Value ?? double.NaN);

        Count? HeadsOf(PersonGroup group)
        {
            var rate = Rate(region, census, group, findings);
            if (earlierCensus is { } earlier)
                rate = Extrapolated(Rate(region, earlier, group, findings), rate, census - earlier, year - census);
            return CountOf(persons, region, year, group, findings) * rate;
        }
    }

    private static Probability? Extrapolated(Probability? earlier, Probability? latest, int yearsBetween, int yearsOn)
    {
        if (earlier is not { Value: var before } || latest is not { Value: var rate })
            return null;
        return new(Math.Clamp(rate + ((rate - before) * yearsOn / yearsBetween), 0, 1));
    }

    private Probability? Rate(Region region, int year, PersonGroup group, Findings findings)
    {
        var ofHeads = CountOf(headCounts, region, year, group, findings)?.Value;
        var ofPersons = CountOf(persons, region, year, group, findings)?.Value;
        if (ofHeads > ofPersons)
        {
            var found = Messages.Totals.MoreHeadsThanPersons(ofHeads, ofPersons, group, region, year);
            findings.Refuse(new(heads.File), null, found, Messages.Totals.NoMoreHeadsThanPersons);
            return null;
        }

        var rate = ofHeads == 0 ? 0 : ofHeads / ofPersons;
        return rate is null ? null : new(rate.Value);
    }

    /// <summary>Null after a fault, whether found here or in a cell of the table.</summary>
    private Count? CountOf(Counts counts, Region region, int year, PersonGroup group, Findings findings)
    {
        var parts = counts.In(year, region).Where(row => row.Persons.Overlaps(group)).ToList();
        if (parts.Count == 0)
        {
            var found = Messages.Totals.NoRowForGroup(group, region, year);
            findings.Refuse(new(counts.File), null, found, Messages.Totals.EveryGroupOf(heads.File));
            return null;
        }

        if (parts.Find(row => !group.Contains(row.Persons)) is { } wider)
        {
            var found = Messages.Totals.StraddlesHeads(wider.Persons, group, heads.File);
            findings.Refuse(wider.Source, "age_group", found, Messages.Totals.GroupsWithinHeads);
            return null;
        }

        var sum = ExactSum.Of(parts, row => row.Count);
        return Count.Allows(sum) ? new(sum) : null;
    }

    private sealed class Counts(EventTable table)
    {
        private readonly ILookup<(int Year, string? Region), EventCount> rows = table.Rows.ToLookup(row =>
            (row.Year, row.Region)
        );

        public string File => table.File;

        public HashSet<int> Years { get; } = [.. table.Rows.Select(row => row.Year)];

        public IEnumerable<EventCount> In(int year, Region region) => rows[(year, region.Name)];
    }
}
