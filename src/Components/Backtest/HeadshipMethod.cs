using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>The rival that the paper set aside: heads of family over population by sex and age, applied to a later population.</summary>
internal sealed class HeadshipMethod(EventTable population, EventTable heads, Findings findings)
{
    private readonly ILookup<(int Year, string? Region), EventCount> persons = Parts(population, findings), headCounts = Parts(heads, findings);

    public bool HasRates(int year) => HasPopulation(year) && heads.Rows.Any(row => row.Year == year);

    /// <summary>The last year before a census that has rates too.</summary>
    public int? RatesBefore(int census) => heads.Rows.Select(row => row.Year).Distinct().Where(year => year < census && HasPopulation(year)).Cast<int?>().Max();

    public bool HasPopulation(int year) => population.Rows.Any(row => row.Year == year);

    /// <summary>With an earlier census, each rate goes on changing as it did since then, within 0 and 1.</summary>
    public double Families(string region, int census, int year, int? earlierCensus = null)
    {
        var cells = headCounts[(census, region)].Select(row => row.Persons).ToList();
        if (cells.Count == 0) return Refuse(heads, $"no heads for {region} in {census}", "every region at the census");
        if (persons[(year, region)].FirstOrDefault(row => row.Persons.Age.From >= AgeGroup.Adults.From && !cells.Exists(row.Persons.Overlaps)) is { } uncovered)
            return Refuse(heads, $"no heads of ({uncovered.Persons}) for {region} in {census}", "every adult group of the population; write 0 if there were none");

        return ExactSum.Of(cells, cell =>
        {
            var rate = Rate(region, census, cell);
            if (earlierCensus is { } earlier) rate = Math.Clamp(rate + ((rate - Rate(region, earlier, cell)) * (year - census) / (census - earlier)), 0, 1);
            return rate * Count(population, persons, region, year, cell);
        });
    }

    private static ILookup<(int, string?), EventCount> Parts(EventTable table, Findings findings) =>
        table.Rows.GroupBy(row => (row.Year, row.Region)).SelectMany(rows => PartsAndTotals.Parts([.. rows], findings)).ToLookup(row => (row.Year, row.Region));

    private double Rate(string region, int year, PersonGroup cell)
    {
        var (ofHeads, ofPersons) = (Count(heads, headCounts, region, year, cell), Count(population, persons, region, year, cell));
        if (ofHeads > ofPersons) return Refuse(heads, $"{ofHeads} heads among {ofPersons} persons of ({cell}) in {region}, {year}", "no more heads than persons");
        return ofHeads == 0 ? 0 : ofHeads / ofPersons;
    }

    private double Count(EventTable table, ILookup<(int, string?), EventCount> rows, string region, int year, PersonGroup cell)
    {
        var parts = rows[(year, region)].Where(row => row.Persons.Overlaps(cell)).ToList();
        if (parts.Count == 0) return Refuse(table, $"no row for ({cell}) in {region}, {year}", $"every group of {heads.File}");
        if (parts.Find(row => !cell.Contains(row.Persons)) is not { } wider) return ExactSum.Of(parts, row => row.Count);
        findings.Refuse(wider.Source, "age_group", $"({wider.Persons}), which straddles ({cell}) of {heads.File}", "groups that lie within those of the heads");
        return double.NaN;
    }

    private double Refuse(EventTable table, string found, string expected)
    {
        findings.Refuse(new(table.File), null, found, expected);
        return double.NaN;
    }
}
