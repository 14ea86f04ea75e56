using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>The rival that the paper set aside: heads of family over population by sex and age, applied to a later population.</summary>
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
    public double Families(string region, int census, int year, int? earlierCensus, Findings findings)
    {
        var cells = headCounts.Rows[(census, region)].Select(row => row.Persons).ToList();
        if (cells.Count == 0)
            return Refuse(heads, $"no heads for {region} in {census}", "every region at the census", findings);

        var adults = persons.Rows[(year, region)].Where(row => row.Persons.Age.From >= AgeGroup.Adults.From);
        if (adults.FirstOrDefault(row => !cells.Exists(row.Persons.Overlaps)) is { } uncovered)
        {
            return Refuse(
                heads,
                $"no heads of ({uncovered.Persons}) for {region} in {census}",
                "every adult group of the population; write 0 if there were none",
                findings
            );
        }

        return ExactSum.Of(cells, cell =>
        {
            var rate = Rate(region, census, cell, findings);
            if (earlierCensus is { } earlier)
            {
                var change = rate - Rate(region, earlier, cell, findings);
                rate = Math.Clamp(rate + (change * (year - census) / (census - earlier)), 0, 1);
            }

            return rate * Count(persons, region, year, cell, findings);
        });
    }

    private static double Refuse(EventTable table, Phrase found, Phrase expected, Findings findings)
    {
        findings.Refuse(new(table.File), null, found, expected);
        return double.NaN;
    }

    private double Rate(string region, int year, PersonGroup cell, Findings findings)
    {
        var ofHeads = Count(headCounts, region, year, cell, findings);
        var ofPersons = Count(persons, region, year, cell, findings);
        if (ofHeads > ofPersons)
        {
            return Refuse(
                heads,
                $"{ofHeads} heads among {ofPersons} persons of ({cell}) in {region}, {year}",
                "no more heads than persons",
                findings
            );
        }

        return ofHeads == 0 ? 0 : ofHeads / ofPersons;
    }

    private double Count(Counts counts, string region, int year, PersonGroup cell, Findings findings)
    {
        var parts = counts.Rows[(year, region)].Where(row => row.Persons.Overlaps(cell)).ToList();
        if (parts.Count == 0)
        {
            return Refuse(
                counts.Table,
                $"no row for ({cell}) in {region}, {year}",
                $"every group of {heads.File}",
                findings
            );
        }

        if (parts.Find(row => !cell.Contains(row.Persons)) is not { } wider)
            return ExactSum.Of(parts, row => row.Count);
        findings.Refuse(
            wider.Source,
            "age_group",
            $"({wider.Persons}), which straddles ({cell}) of {heads.File}",
            "groups that lie within those of the heads"
        );
        return double.NaN;
    }

    private sealed class Counts(EventTable table)
    {
        public EventTable Table => table;

        public ILookup<(int Year, string? Region), EventCount> Rows { get; } =
            table.Rows.ToLookup(row => (row.Year, row.Region));

        public HashSet<int> Years { get; } = [.. table.Rows.Select(row => row.Year)];
    }
}
