namespace FamilyEstimates.LifeTables;

/// <summary>What is done to a projection, year by year, to hold it to an official one. An empty one does nothing.</summary>
internal sealed class Adjustment
{
    /// <summary>What the women of a year, and their children, are multiplied by, for each age.</summary>
    public Dictionary<int, double[]> Women { get; } = [];

    /// <summary>What each year's fertility is multiplied by.</summary>
    public Dictionary<int, double> Fertility { get; } = [];

    /// <summary>Those factors as a path, which goes back to 1 after the last.</summary>
    public RateChange OfFertility
    {
        get
        {
            var path = Fertility.Select(year => (year.Key, year.Value)).ToList();
            if (path.Count > 0)
                path.Add((Fertility.Keys.Max() + 1, 1));
            return new(RateKind.Fertility, path);
        }
    }

    public Cohort[] Applied(int year, Cohort[] byAge) =>
        Women.TryGetValue(year, out var factors)
            ? [.. byAge.Select((cohort, age) => cohort.Times(factors[age]))]
            : byAge;
}
