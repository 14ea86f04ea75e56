using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>
/// Bongaarts's device: children leave by their own age, not their mother's, so each horizon age has a pass of its own
/// in which a birth counts with the chance that the child is still there. No child born long enough before counts, so
/// every pass starts from one shared pass that counts none.
/// </summary>
internal sealed class HorizonPasses
{
    private readonly RateSchedule schedule;
    private readonly int year;
    private readonly int counts;
    private readonly Dynamics[] ages;
    private readonly List<Cohort> uncounted;

    public HorizonPasses(RateSchedule schedule, int? year)
    {
        this.schedule = schedule;
        this.year = year ?? 0;
        counts = schedule.TopParity + 1;
        var rates = schedule.In(this.year)[1..];
        Findings findings = new();
        foreach (var (age, ofAge) in rates.Index())
            schedule.Check(ofAge, age, year, age == schedule.LastAge, findings);
        findings.ThrowIfFaulty();
        ages =
        [
            .. rates.Select((ofAge, age) => Dynamics.Of(ofAge, withEmigration: false, isOpen: age == schedule.LastAge)),
        ];

        Cohort born = new(counts, 1, schedule.Statuses.Count);
        born[0, 0][schedule.PositionOf(RateSchedule.Newborn, default)] = 1;
        uncounted = Onward(born, 0);
    }

    public Dynamics OpenAge => ages[^1];

    /// <summary>The births for each year lived at an age, by women of all states together.</summary>
    public double BirthRate(int age, Cohort yearsLived) =>
        yearsLived.Total is > 0 and var years ? ages[age].Births(yearsLived) / years : 0;

    public List<Cohort> FromBirth() =>
        [.. Enumerable.Range(0, ages.Length).Select(horizon => Pass(uncounted, 0, horizon))];

    /// <summary>
    /// The women who are in a state at an age, from then on. Their children present at that age are not those present
    /// at the horizon, so up to that age a pass carries both counts: it selects on the one and keeps the other.
    /// </summary>
    public List<Cohort> Given(int age, FamilyState state)
    {
        SourceRow source = new(Messages.Rates.StartingState.ToString());
        var status = schedule.PositionOf(state.Status, source);
        var women = IsInTable(age, state) ? Selected(age, state, status, age).Total : 0;
        if (women is not > 0)
        {
            var found = Messages.Rates.NoWomanInState(state.Status, age, state.Parity, state.Children);
            var expected = Messages.Rates.ReachableState(schedule.LastAge, schedule.TopParity);
            throw new InvalidInputException(new Fault(source, null, found, expected));
        }

        Cohort selected = new(counts, 1, schedule.Statuses.Count);
        selected[state.Parity, 0][status] = women;
        var later = Onward(selected, age);
        return [.. Enumerable.Range(age, ages.Length - age).Select(AtHorizon)];

        Cohort AtHorizon(int horizon) =>
            horizon - age < schedule.ChildAges
                ? Counted(Selected(age, state, status, horizon), age, horizon)
                : Pass(later, age, horizon);
    }

    private bool IsInTable(int age, FamilyState state)
    {
        var hasAge = age >= 0 && age <= schedule.LastAge;
        return hasAge && state.Children >= 0 && state.Children <= state.Parity && state.Parity < counts;
    }

    private List<Cohort> Onward(Cohort women, int from)
    {
        List<Cohort> path = [women];
        for (var age = from; age < schedule.LastAge; age++)
            path.Add(ages[age].Step(path[^1]));
        return path;
    }

    private Cohort Pass(List<Cohort> shared, int firstAge, int horizon)
    {
        var start = Math.Max(firstAge, horizon - schedule.ChildAges);
        return Counted(shared[start - firstAge].Widened(counts), start, horizon);
    }

    private Cohort Counted(Cohort women, int from, int horizon)
    {
        for (var age = from; age < horizon; age++)
            women = ages[age].Step(women, new(Present(age, horizon)));
        return women;
    }

    private Cohort Selected(int at, FamilyState state, int status, int horizon)
    {
        var start = Math.Max(0, at - schedule.ChildAges);
        var women = uncounted[start].Widened(counts * counts);
        for (var age = start; age < at; age++)
            women = ages[age].Step(women, Presence.Joint(Present(age, horizon), Present(age, at)));

        Cohort selected = new(counts, counts, schedule.Statuses.Count);
        for (var children = 0; children < counts; children++)
        {
            var tally = children + (counts * state.Children);
            selected[state.Parity, children][status] = women[state.Parity, tally][status];
        }

        return selected;
    }

    private Probability Present(int mothersAge, int horizon) => schedule.Presence(year, horizon - mothersAge - 1);
}
