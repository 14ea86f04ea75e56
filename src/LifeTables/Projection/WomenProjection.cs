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

    private readonly Dictionary<int, YearRates> rates = [];
    private readonly Dictionary<int, ILookup<int, WomenCount>> immigrants = [];
    private readonly Dictionary<int, Cohort[]> unadjusted = [];
    private readonly YearlyRows<WomenCount> immigration;
    private readonly StationaryWomen stationary;
    private readonly AssumedStates assumed;
    private readonly Probability girls;

    public WomenProjection(ProjectionInputs inputs, int lastYear)
    {
        Inputs = inputs;
        girls = new(inputs.Girls);
        var highestParity = inputs.Population.Concat(inputs.Immigration).Max(row => (int?)row.Parity) ?? 0;
        Schedule = new(inputs.Rates, Math.Min(highestParity, RateSchedule.MostParities));
        States = new(Schedule.Statuses, inputs.Fathers);
        FirstYear = inputs.Population.Min(row => row.Year) ?? int.MaxValue;
        if (lastYear < FirstYear || lastYear - FirstYear > LongestProjection)
        {
            var found =
                inputs.Population.Count == 0 ? Messages.Projection.NoWomen : Messages.Projection.BaseOf(FirstYear);
            var expected = Messages.Projection.RecentEnoughBase(LongestProjection, lastYear);
            throw new InvalidInputException(new Fault(new("population.csv"), "year", found, expected));
        }

        stationary = new(Schedule, States);
        assumed = new(Schedule, States);
        AgeSpread spread = new(Schedule.LastAge, row => stationary.In(row.Year ?? FirstYear), assumed);
        Observed = spread.AtSingleAges(inputs.Population).ToLookup(row => row.Year!.Value);
        immigration = new(spread.AtSingleAges(inputs.Immigration), row => row.Year);

        Settle(FirstYear, Census(FirstYear, inputs.AssumesBase ? stationary.In(FirstYear) : null));
        for (var year = FirstYear; year < lastYear; year++)
            Project(year);
    }

    public ProjectionInputs Inputs { get; }

    public RateSchedule Schedule { get; }

    public ConjugalStates States { get; }

    public ILookup<int, WomenCount> Observed { get; }

    public int FirstYear { get; }

    /// <summary>Each year's women, by age.</summary>
    public Dictionary<int, Cohort[]> Women { get; } = [];

    /// <summary>Each year's births, by the mother's age at its start.</summary>
    public Dictionary<int, double[]> Births { get; } = [];

    /// <summary>
    /// Of each population, the rows whose children are taken as given, and the other women by age. A projection that
    /// assumes nothing takes a population's children whole or not at all, and so has none of the first.
    /// </summary>
    public Dictionary<int, (List<WomenCount> Described, Cohort[] Others)> Censuses { get; } = [];

    public Cohort Empty(int tallies = 1) => new(Schedule.TopParity + 1, tallies, States.Count);

    /// <summary>A year's women. The years before the base have the stationary women, rates and no immigrants.</summary>
    public Cohort[] WomenIn(int year) => year < FirstYear ? stationary.In(FirstYear) : Women[year];

    /// <summary>The same, before that year's adjustment to an official projection.</summary>
    public Cohort[] UnadjustedIn(int year) => year < FirstYear ? WomenIn(year) : unadjusted[year];

    public AgeRates RatesOf(int year, int age) => RatesIn(year).Of(age);

    public Dynamics DynamicsOf(int year, int age) => RatesIn(year).DynamicsOf(age);

    public IEnumerable<WomenCount> Immigrants(int year, int age) => year < FirstYear ? [] : immigrants[year][age];

    /// <summary>Finds the women of the next year, which it can do again once the adjustment has changed.</summary>
    public void Project(int year)
    {
        var projected = Advance(year);
        Settle(year + 1, Observed.Contains(year + 1) ? Census(year + 1, projected) : projected);
    }

    public void Readjust(int year) => Settle(year, unadjusted[year]);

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

    private YearRates RatesIn(int year) => year < FirstYear ? stationary.RatesOf(FirstYear) : rates[year];

    private void Settle(int year, Cohort[] women)
    {
        unadjusted[year] = women;
        Women[year] = Inputs.Adjustment.Applied(year, women);
    }

    private Cohort[] ByAge(IEnumerable<WomenCount> rows)
    {
        var byAge = rows.ToLookup(row => Place(row).Age);
        return [.. Enumerable.Range(0, Schedule.LastAge + 1).Select(age => Gathered(byAge[age]))];
    }

    /// <summary>Gives rows the status and parity that they lack, from some women or else from the table.</summary>
    private IEnumerable<WomenCount> Completed(IEnumerable<WomenCount> rows, int year, Cohort[]? model)
    {
        return Inputs.AssumesBase ? rows.SelectMany(row => assumed.Split(row, ModelOf(row.Age))) : rows;

        Cohort ModelOf(int age)
        {
            var place = Math.Clamp(age, 0, Schedule.LastAge);
            return model?[place].Total > 0 ? model[place] : stationary.In(year)[place];
        }
    }

    /// <summary>A population, which takes whatever it does not give from the women who were expected.</summary>
    private Cohort[] Census(int year, Cohort[]? expected)
    {
        var rows = Completed(Observed[year], year, expected);
        var isDescribed = rows.ToLookup(row => Inputs.AssumesBase && row.ChildrenAges is not null);
        var counted = ByAge(isDescribed[false]);
        Cohort[] others = expected is null ? counted : [.. counted.Zip(expected, SetToCensus)];
        Censuses[year] = ([.. isDescribed[true]], others);
        return [.. ByAge(isDescribed[true]).Zip(others, (described, rest) => described.Add(rest))];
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

    private void SetConditions(int year)
    {
        ScenarioFactors factors = new(year, [.. Inputs.Changes, Inputs.Adjustment.OfFertility]);
        rates[year] = new(Schedule, States, year, factors);
        rates[year].Check(0, Schedule.LastAge);
        var arriving = Completed(immigration[year], year, Women[year]).Select(factors.Changed);
        immigrants[year] = arriving.ToLookup(row => Place(row).Age);
    }

    private Cohort[] Advance(int year)
    {
        SetConditions(year);
        var next = Array.ConvertAll(Women[year], _ => Empty());
        var births = new double[next.Length];
        foreach (var (age, opening) in Women[year].Index())
        {
            var dynamics = DynamicsOf(year, age);
            var entering = Empty().Add(opening).Add(Gathered(Immigrants(year, age)), 0.5);
            var lived = dynamics.YearsLived(entering);
            births[age] = dynamics.Births(lived);
            next[Math.Min(age + 1, Schedule.LastAge)].Add(Dynamics.Closing(opening, lived));
        }

        Births[year] = births;
        WomenCount daughters = new(year, -1, RateSchedule.Newborn, 0, births.Sum() * girls.Value);
        var born = Gathered(Immigrants(year, -1).Append(daughters));
        if (born.Total == 0)
            return next;
        rates[year].Check(-1, -1);
        next[0].Add(DynamicsOf(year, -1).YearsLived(born));
        return next;
    }
}
