namespace FamilyEstimates.Simulation;

/// <summary>
/// A stratified sample of clusters of neighbouring households, drawn with replacement and equal probability.
/// </summary>
internal sealed class HouseholdSurvey
{
    private readonly List<Household[]> _strata = [];
    private readonly int[] _personsByPostStratum = new int[AgeBands.Everyone.Labels.Count * Cells.Sexes.Count];

    /// <summary>Lists the population as it is now. It must not change between this and a draw.</summary>
    public HouseholdSurvey(Population population)
    {
        population.Persons.ForEach(person => _personsByPostStratum[PostStratum(person)]++);
        var byProvince = population.Households.ToLookup(household => household.Province.Code);
        foreach (var province in Assumptions.Provinces)
        {
            var households = byProvince[province.Code].ToArray();
            Array.Sort(Array.ConvertAll(households, household => household.Address), households);
            var perStratum = Math.Max(1, (households.Length + province.Strata - 1) / province.Strata);
            _strata.AddRange(households.Chunk(perStratum));
        }
    }

    public List<SurveyedHousehold> Draw(Chance chance, int households, bool miscode)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(households);

        var sample = Select(chance.Fork(), households);
        PostStratify(sample);
        if (miscode)
            Miscoding.Apply(sample, chance.Fork());
        return sample;
    }

    private static int PostStratum(Person person) =>
        (AgeBands.Everyone.IndexOf(person.Age) * Cells.Sexes.Count) + (int)person.Sex;

    /// <summary>
    /// Every stratum gets the fewest clusters allowed, and the rest are shared out in proportion to size.
    /// </summary>
    private List<SurveyedHousehold> Select(Chance chance, int households)
    {
        var fewestClusters = Assumptions.FewestClustersPerStratum * _strata.Count;
        var clusterSize = Math.Clamp(households / fewestClusters, 1, Assumptions.HouseholdsPerCluster);
        var spareClusters = Math.Max(0, ((double)households / clusterSize) - fewestClusters);
        var listed = _strata.Sum(stratum => stratum.Length);

        List<SurveyedHousehold> sample = [];
        var cluster = 0;
        foreach (var (index, stratum) in _strata.Index())
        {
            var clusters = (stratum.Length + clusterSize - 1) / clusterSize;
            var draws = Assumptions.FewestClustersPerStratum + (int)Math.Round(spareClusters * stratum.Length / listed);
            var designWeight = (double)clusters / draws;
            for (var draw = 0; draw < draws; draw++)
            {
                cluster++;
                var neighbours = stratum.Skip(chance.Below(clusters) * clusterSize).Take(clusterSize);
                foreach (var household in neighbours)
                    sample.Add(new(household, index + 1, cluster, designWeight, Interview.Of(household, chance)));
            }
        }

        return sample;
    }

    private void PostStratify(List<SurveyedHousehold> sample)
    {
        var respondents =
            from household in sample
            from line in household.Lines
            select (Line: line, household.DesignWeight);
        foreach (var group in respondents.GroupBy(respondent => PostStratum(respondent.Line.Person)))
        {
            var factor = _personsByPostStratum[group.Key] / group.Sum(respondent => respondent.DesignWeight);
            foreach (var (line, designWeight) in group)
                line.Weight = designWeight * factor;
        }
    }
}
