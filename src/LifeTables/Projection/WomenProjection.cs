using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>
/// Women by age, status and parity in every year: K(x+1) = s K(x) + s′ I(x) (Ledent 1995). It counts no children, so it is the
/// same for every horizon, and each horizon's pass starts from it.
/// </summary>
internal sealed class WomenProjection
{
    private readonly Dictionary<
        int,
        (AgeRates[] Rates, Dynamics[] Dynamics, ILookup<int, WomenCount> Immigrants)
    > years = [];
    private readonly YearlyRows<WomenCount> immigration;

    public WomenProjection(ProjectionInputs inputs, int lastYear)
    {
        Inputs = inputs;
        Observed = inputs.Population.ToLookup(row =>
            row.Year ?? throw new ArgumentException("The population needs a year.", nameof(inputs))
        );
        Schedule = new(
            inputs.Rates,
            Math.Min(
                inputs.Population.Concat(inputs.Immigration).Select(row => row.Parity).Append(0).Max(),
                RateSchedule.MostParities
            )
        );
        States = new(Schedule.Statuses, inputs.Fathers);
        immigration = new(inputs.Immigration, row => row.Year);
        FirstYear = Observed.Select(year => year.Key).DefaultIfEmpty(int.MaxValue).Min();
        if (lastYear < FirstYear || lastYear - FirstYear > 500)
        {
            throw new InvalidInputException(
                new Fault(
                    new("population.csv"),
                    "year",
                    Observed.Count == 0 ? "no women" : $"a base of {FirstYear}",
                    $"a population of at most 500 years before {lastYear}"
                )
            );
        }

        Women[FirstYear] = Census(FirstYear);
        for (var year = FirstYear; year < lastYear; year++)
            Women[year + 1] = Observed.Contains(year + 1) ? SetToCensus(Advance(year), year + 1) : Advance(year);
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
    public (int Age, int Parity, int State) Place(WomenCount row) =>
        (
            Math.Min(row.Age, Schedule.LastAge),
            Math.Min(row.Parity, Schedule.TopParity),
            States.Entering(Schedule.PositionOf(row.Status, row.Source))
        );

    private Cohort Gathered(IEnumerable<WomenCount> rows)
    {
        var women = Empty();
        foreach (var row in rows)
            women[Place(row).Parity, 0][Place(row).State] += row.Women;
        return women;
    }

    private Cohort[] Census(int year)
    {
        var byAge = Observed[year].ToLookup(row => Place(row).Age);
        return [.. Enumerable.Range(0, Schedule.LastAge + 1).Select(age => Gathered(byAge[age]))];
    }

    /// <summary>A later census sets the women of each status. The projection still says how their former partners are spread.</summary>
    private Cohort[] SetToCensus(Cohort[] projected, int year) =>
        [
            .. Census(year)
                .Zip(projected, (counted, expected) =>
                {
                    var set = Empty();
                    foreach (var status in Enumerable.Range(0, States.Count).GroupBy(States.StatusOf))
                    {
                        for (var parity = 0; parity <= Schedule.TopParity; parity++)
                        {
                            var known = status.Sum(state => counted[parity, 0][state]);
                            var guessed = status.Sum(state => expected[parity, 0][state]);
                            foreach (var state in status)
                            {
                                set[parity, 0][state] =
                                    guessed > 0
                                        ? known * (expected[parity, 0][state] / guessed)
                                        : counted[parity, 0][state];
                            }
                        }
                    }

                    return set;
                }),
        ];

    private Cohort[] Advance(int year)
    {
        var factor = RateChange.In(year, Inputs.Changes);
        var arriving = immigration[year]
            .Select(row =>
                row with
                {
                    Women =
                        row.Women
                        * (
                            factor?.Invoke(
                                RateKind.Immigration,
                                new(year, row.Age, row.Status, row.Parity, 0),
                                row.Parity
                            ) ?? 1
                        ),
                }
            );
        years[year] = (
            Schedule.In(year, factor),
            new Dynamics[Schedule.LastAge + 2],
            arriving.ToLookup(row => Place(row).Age)
        );
        Check(year, Enumerable.Range(0, Schedule.LastAge + 1));

        var next = Array.ConvertAll(Women[year], _ => Empty());
        var births = 0.0;
        foreach (var (age, opening) in Women[year].Index())
        {
            var lived = DynamicsOf(year, age)
                .YearsLived(Empty().Add(opening).Add(Gathered(Immigrants(year, age)), 0.5));
            births += DynamicsOf(year, age).Births(lived);
            next[Math.Min(age + 1, Schedule.LastAge)].Add(Dynamics.Closing(opening, lived));
        }

        var born = Gathered(Immigrants(year, -1).Append(new(year, -1, RateSchedule.Newborn, 0, births * Inputs.Girls)));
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
}
