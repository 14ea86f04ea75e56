using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>The cell of a projection that some women belong to.</summary>
internal readonly record struct WomenPlace(int Age, int Parity, int State);

/// <summary>
/// Women by age, status and parity in every year: K(x+1) = s K(x) + s′ I(x) (Ledent 1995). It counts no children, so it
/// is the same for every horizon, and each horizon's pass starts from it.
/// </summary>
internal sealed class WomenProjection
{
    private const int LongestProjection = 500;

    private readonly Dictionary<int, YearConditions> years = [];
    private readonly YearlyRows<WomenCount> immigration;
    private readonly Probability girls;

    public WomenProjection(ProjectionInputs inputs, int lastYear)
    {
        Inputs = inputs;
        girls = new(inputs.Girls);
        Observed = inputs.Population.ToLookup(row => row.Year!.Value);
        var highestParity = inputs.Population.Concat(inputs.Immigration).Max(row => (int?)row.Parity) ?? 0;
        Schedule = new(inputs.Rates, Math.Min(highestParity, RateSchedule.MostParities));
        States = new(Schedule.Statuses, inputs.Fathers);
        immigration = new(inputs.Immigration, row => row.Year);
        FirstYear = Observed.Select(year => year.Key).DefaultIfEmpty(int.MaxValue).Min();
        if (lastYear < FirstYear || lastYear - FirstYear > LongestProjection)
        {
            var found = Observed.Count == 0 ? Messages.Projection.NoWomen : Messages.Projection.BaseOf(FirstYear);
            var expected = Messages.Projection.RecentEnoughBase(LongestProjection, lastYear);
            throw new InvalidInputException(new Fault(new("population.csv"), "year", found, expected));
        }

        Women[FirstYear] = Census(FirstYear);
        for (var year = FirstYear; year < lastYear; year++)
        {
            var projected = Advance(year);
            Women[year + 1] = Observed.Contains(year + 1)
                ? [.. Census(year + 1).Zip(projected, SetToCensus)]
                : projected;
        }
    }

    public ProjectionInputs Inputs { get; }

    public RateSchedule Schedule { get; }

    public ConjugalStates States { get; }

    public ILookup<int, WomenCount> Observed { get; }

    public int FirstYear { get; }

    /// <summary>Each year's women, by age.</summary>
    public Dictionary<int, Cohort[]> Women { get; } = [];

    public Cohort Empty(int tallies = 1) => new(Schedule.TopParity + 1, tallies, States.Count);

    public AgeRates RatesOf(int year, int age) => years[year].Rates[age + 1];

    public Dynamics DynamicsOf(int year, int age) =>
        years[year].Dynamics[age + 1] ??= States.DynamicsOf(RatesOf(year, age), age);

    public IEnumerable<WomenCount> Immigrants(int year, int age) => years[year].Immigrants[age];

    /// <summary>Where a row's women go. The last age and the top parity are open-ended.</summary>
    public WomenPlace Place(WomenCount row) =>
        new(
            Math.Min(row.Age, Schedule.LastAge),
            Math.Min(row.Parity, Schedule.TopParity),
            States.Entering(Schedule.PositionOf(row.Status, row.Source))
        );

    private Cohort Gathered(IEnumerable<WomenCount> rows)
    {
        var women = Empty();
        foreach (var row in rows)
        {
            var place = Place(row);
            women[place.Parity, 0][place.State] += row.Women;
        }

        return women;
    }

    private Cohort[] Census(int year)
    {
        var byAge = Observed[year].ToLookup(row => Place(row).Age);
        return [.. Enumerable.Range(0, Schedule.LastAge + 1).Select(age => Gathered(byAge[age]))];
    }

    /// <summary>
    /// A later census sets the women of each status. The projection still says how their former partners are spread.
    /// </summary>
    private Cohort SetToCensus(Cohort counted, Cohort projected)
    {
        var set = Empty();
        foreach (var status in States.ByStatus())
        {
            for (var parity = 0; parity <= Schedule.TopParity; parity++)
            {
                var known = status.Sum(state => counted[parity, 0][state]);
                var expected = status.Sum(state => projected[parity, 0][state]);
                foreach (var state in status)
                {
                    set[parity, 0][state] =
                        expected > 0 ? known * (projected[parity, 0][state] / expected) : counted[parity, 0][state];
                }
            }
        }

        return set;
    }

    private YearConditions ConditionsOf(int year)
    {
        ScenarioFactors factors = new(year, Inputs.Changes);
        var rates = Schedule.In(year, factors);
        var immigrants = immigration[year].Select(factors.Changed).ToLookup(row => Place(row).Age);
        return new(rates, new Dynamics?[rates.Length], immigrants);
    }

    private Cohort[] Advance(int year)
    {
        years[year] = ConditionsOf(year);
        Check(year, Enumerable.Range(0, Schedule.LastAge + 1));

        var next = Array.ConvertAll(Women[year], _ => Empty());
        var births = 0.0;
        foreach (var (age, opening) in Women[year].Index())
        {
            var dynamics = DynamicsOf(year, age);
            var entering = Empty().Add(opening).Add(Gathered(Immigrants(year, age)), 0.5);
            var lived = dynamics.YearsLived(entering);
            births += dynamics.Births(lived);
            next[Math.Min(age + 1, Schedule.LastAge)].Add(Dynamics.Closing(opening, lived));
        }

        WomenCount daughters = new(year, -1, RateSchedule.Newborn, 0, births * girls.Value);
        var born = Gathered(Immigrants(year, -1).Append(daughters));
        if (born.Total == 0)
            return next;
        Check(year, [-1]);
        next[0].Add(DynamicsOf(year, -1).YearsLived(born));
        return next;
    }

    private void Check(int year, IEnumerable<int> ages)
    {
        Findings findings = new();
        foreach (var age in ages)
            Schedule.Check(RatesOf(year, age), age, year, isClosedByFormula: false, findings);
        findings.ThrowIfFaulty();
    }

    /// <summary>A year's rates and their dynamics, by age from −1, and its immigrants by age.</summary>
    private sealed record YearConditions(AgeRates[] Rates, Dynamics?[] Dynamics, ILookup<int, WomenCount> Immigrants);
}
