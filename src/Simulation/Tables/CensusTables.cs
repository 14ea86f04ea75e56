namespace FamilyEstimates.Simulation;

/// <summary>The stocks counted at each census, without error.</summary>
internal sealed class CensusTables
{
    private readonly CsvText _families = new("year,region,family_type,families");
    private readonly CsvText _households = new("year,region,households");
    private readonly CsvText _familyAges = new("year,region,family_type,role,age_group,families");
    private readonly CsvText _accounts = new("year,region,count");
    private readonly CsvText _population = new("year,region,sex,age_group,count");
    private readonly CsvText _heads = new("year,region,sex,age_group,count");

    public IEnumerable<(string Path, string Text)> Files =>
        [
            ("census_families.csv", _families.ToString()),
            ("census_households.csv", _households.ToString()),
            ("family_ages.csv", _familyAges.ToString()),
            ("allowance_accounts.csv", _accounts.ToString()),
            ("population.csv", _population.ToString()),
            ("family_heads.csv", _heads.ToString()),
        ];

    /// <summary>The population is known in every year, as an office's estimates are.</summary>
    public void CountPopulation(int year, Population population) =>
        CountPersons(_population, year, population.Persons, AgeBands.Everyone);

    public void Count(int year, Population population)
    {
        var families = population.CensusFamilies();
        CountPersons(_heads, year, families.Select(family => family.Head), AgeBands.Adults);
        var households = population.Households.Tally(household => household.Province.Code);
        foreach (var region in Cells.Regions)
            _households.Add(year, region, households(region));

        var byRegionAndType = families.ToLookup(family => (family.Head.Province.Code, family.Type));
        var accounts = families.Where(family => family.ReceivesAllowance).Tally(family => family.Head.Province.Code);
        foreach (var region in Cells.Regions)
        {
            _accounts.Add(year, region, accounts(region));
            foreach (var type in CensusFamily.Types)
            {
                var ofType = byRegionAndType[(region, type)].ToList();
                _families.Add(year, region, type, ofType.Count);
                CountAges(year, region, type, "head", ofType.Select(family => family.Head));
                if (type == CensusFamily.Couple)
                    CountAges(year, region, type, "spouse", ofType.Select(family => family.Spouse!));
            }
        }
    }

    private static void CountPersons(CsvText table, int year, IEnumerable<Person> persons, AgeBands ages)
    {
        var count = persons.Tally(person => new PersonCell(person.Province.Code, person.Sex, ages.LabelOf(person.Age)));
        foreach (var cell in Cells.ByRegionSexAndAge(ages))
            table.Add(year, cell.Region, cell.Sex, cell.Ages, count(cell));
    }

    private void CountAges(int year, string region, string type, string role, IEnumerable<Person> persons)
    {
        var count = persons.Tally(person => AgeBands.Adults.LabelOf(person.Age));
        foreach (var ages in AgeBands.Adults.Labels)
            _familyAges.Add(year, region, type, role, ages, count(ages));
    }
}
