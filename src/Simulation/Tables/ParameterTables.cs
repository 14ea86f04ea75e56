namespace FamilyEstimates.Simulation;

/// <summary>The method's probabilities, measured on one census as the 1979 paper did.</summary>
internal static class ParameterTables
{
    private static readonly string[] RegionsWithOwnRates = ["QC", "ON"];

    public static IEnumerable<(string Path, string Text)> MeasuredOn(Population census)
    {
        var adults = census.Persons.FindAll(person => person.Age >= AgeBands.YoungestAdult);
        return
        [
            ("lone_parent_rates.csv", LoneParentRates(adults)),
            ("death_dissolution.csv", DeathDissolution(adults)),
        ];
    }

    /// <summary>The age groups are those of the marriages, whose 55+ would otherwise straddle two rows.</summary>
    private static string LoneParentRates(List<Person> adults)
    {
        var table = new CsvText("region,sex,age_group,marital_status,probability");
        foreach (var region in RegionsWithOwnRates.Prepend(null))
        {
            var groups = adults
                .Where(person => region is null || person.Province.Code == region)
                .ToLookup(person => (person.Sex, Cells.AnnexStatus(person.Status)));
            foreach (var (sex, status) in Cells.Sexes.Cross(Cells.AnnexStatuses))
            {
                foreach (var (ages, share) in SharesByAge(groups[(sex, status)], AgeBands.AtMarriage, IsLoneParent))
                    table.Add(region, sex, ages, status, share);
            }
        }

        return table.ToString();
    }

    private static string DeathDissolution(List<Person> adults)
    {
        var table = new CsvText("sex,age_group,marital_status,probability");
        var groups = adults.ToLookup(person => (person.Sex, person.Status));
        LegalStatus[] statuses = [LegalStatus.Married, LegalStatus.Widowed, LegalStatus.Divorced];
        foreach (var (sex, status) in Cells.Sexes.Cross(statuses))
        {
            bool EndsAFamily(Person person) =>
                IsLoneParent(person) || (status == LegalStatus.Married && IsInChildlessCouple(person));
            foreach (var (ages, share) in SharesByAge(groups[(sex, status)], AgeBands.Adults, EndsAFamily))
                table.Add(sex, ages, status, share);
        }

        return table.ToString();
    }

    private static bool IsLoneParent(Person person) =>
        person.Partner is null && CensusFamily.HeadedBy(person) is not null;

    private static bool IsInChildlessCouple(Person person) =>
        person.Partner is { } partner
        && CensusFamily.HeadedBy(person.Sex == Sex.Male ? person : partner)!.Children.Count == 0;

    /// <summary>An empty age group takes the share of the nearest that is not empty, or zero if all are.</summary>
    private static IEnumerable<(string Ages, decimal Share)> SharesByAge(
        IEnumerable<Person> persons,
        AgeBands bands,
        Func<Person, bool> has
    )
    {
        var groups = persons.GroupBy(person => bands.IndexOf(person.Age)).ToList();
        foreach (var (index, ages) in bands.Labels.Index())
        {
            var nearest = groups.MinBy(group => (Math.Abs(group.Key - index), group.Key));
            var share = nearest is null ? 0 : Math.Round((decimal)nearest.Count(has) / nearest.Count(), 4);
            yield return (ages, share);
        }
    }
}
