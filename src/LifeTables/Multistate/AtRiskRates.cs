using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>
/// Turns rates whose denominator is all women into rates of those at risk. Age by age, it finds the rates under which
/// the table's own women have as many events, for each year lived by any of them, as were published.
/// </summary>
internal sealed class AtRiskRates
{
    /// <summary>Leaves room for two such rates and death within the linear formula's limit.</summary>
    private const double HighestRate = 0.9;
    private const double MostUnmet = 0.01;
    private const int MostRounds = 100;

    private readonly RateSchedule schedule;
    private readonly IReadOnlySet<SourceRow> ofAllWomen;

    /// <summary>Events for which too few women were yet at risk, as at a group's first age. They come an age later.</summary>
    private readonly Dictionary<EventKey, double> postponed = [];
    private readonly Dictionary<(SourceRow, int Age), double> solved = [];

    private AtRiskRates(RateSchedule schedule, IReadOnlySet<SourceRow> ofAllWomen)
    {
        this.schedule = schedule;
        this.ofAllWomen = ofAllWomen;
    }

    /// <param name="rates">Rates of both kinds.</param>
    /// <param name="ofAllWomen">The rows of fertility and transitions whose denominator is all women.</param>
    /// <param name="findings">Where faults go.</param>
    public static FamilyRates From(FamilyRates rates, IReadOnlySet<SourceRow> ofAllWomen, Findings findings)
    {
        RateSchedule schedule = new(rates);
        YearlyRows<Rate> fertility = new(rates.Fertility, rate => rate.Year);
        YearlyRows<Rate> transitions = new(rates.Transitions, rate => rate.Year);
        List<Rate> births = [];
        List<Rate> moves = [];
        foreach (var year in rates.Years.Cast<int?>().DefaultIfEmpty())
        {
            AtRiskRates table = new(schedule, ofAllWomen);
            table.Solve([.. fertility[year ?? 0], .. transitions[year ?? 0]], year ?? 0, findings);
            births.AddRange(fertility[year ?? 0].Select(rate => table.Converted(rate, year)));
            moves.AddRange(transitions[year ?? 0].Select(rate => table.Converted(rate, year)));
        }

        return rates with
        {
            Fertility = rates.Fertility.Any(rate => ofAllWomen.Contains(rate.Source)) ? births : rates.Fertility,
            Transitions = rates.Transitions.Any(rate => ofAllWomen.Contains(rate.Source)) ? moves : rates.Transitions,
        };
    }

    private static EventKey KeyOf(Rate rate) => new(rate.Status, rate.Parity, rate.To);

    private Rate Converted(Rate rate, int? year) =>
        rate with
        {
            Year = year,
            Value = rate.Value > 0 ? solved.GetValueOrDefault((rate.Source, rate.Age), rate.Value) : 0,
        };

    private void Solve(List<Rate> inForce, int year, Findings findings)
    {
        // A row of the year itself stands over one for every year.
        var standing = inForce.GroupBy(rate => (rate.Age, KeyOf(rate))).Select(rivals => rivals.Last());
        var published = standing.Where(rate => rate.Value > 0 && ofAllWomen.Contains(rate.Source));
        var events = published.GroupBy(rate => (rate.Source, rate.Age)).Select(pool => pool.ToList()).ToList();
        var byAge = events.ToLookup(pool => pool[0].Age);

        var ages = schedule.In(year);
        Cohort women = new(schedule.TopParity + 1, 1, schedule.Statuses.Count);
        women[0, 0][schedule.PositionOf(RateSchedule.Newborn, default)] = 1;
        for (var age = 0; age <= schedule.LastAge; age++)
            women = Dynamics.Closing(women, SolveAge([.. byAge[age]], ages[age + 1], women));

        foreach (var ofEvent in events.Select(pool => pool[0]).GroupBy(KeyOf))
            RefuseUnmet([.. ofEvent], findings);
    }

    /// <summary>Each pool is the states that one published rate covers. Gives the years lived at that age.</summary>
    private Cohort SolveAge(List<List<Rate>> pools, AgeRates rates, Cohort women)
    {
        var wanted = pools.ConvertAll(pool => pool[0].Value + postponed.GetValueOrDefault(KeyOf(pool[0])));
        var guesses = wanted.ConvertAll(events => Math.Min(events, HighestRate));
        var lived = women;
        for (var round = 0; round < MostRounds; round++)
        {
            foreach (var (pool, guess) in pools.Zip(guesses))
                Put(pool, new(guess), rates);
            lived = Dynamics.Of(rates, withEmigration: false).YearsLived(women);
            var before = guesses;
            guesses = [.. pools.Select((pool, i) => Math.Min(wanted[i] / ShareAtRisk(pool, lived), HighestRate))];
            if (guesses.Zip(before).All(pair => Math.Abs(pair.First - pair.Second) < 1e-13))
                break;
        }

        foreach (var (i, pool) in pools.Index())
        {
            solved[(pool[0].Source, pool[0].Age)] = guesses[i];
            postponed[KeyOf(pool[0])] = Math.Max(0, wanted[i] - (guesses[i] * ShareAtRisk(pool, lived)));
        }

        return lived;
    }

    private double ShareAtRisk(List<Rate> pool, Cohort lived) =>
        lived.Total > 0 ? States(pool).Sum(state => lived[state.Parity, 0][state.Status]) / lived.Total : 0;

    private void Put(List<Rate> pool, YearlyRate rate, AgeRates rates)
    {
        foreach (var (parity, status) in States(pool))
        {
            if (pool[0].To is { } to)
                rates.Moves[parity, status, schedule.PositionOf(to, default)] = rate;
            else
                rates.Births[parity, status] = rate;
        }
    }

    private IEnumerable<(int Parity, int Status)> States(List<Rate> pool) =>
        from rate in pool
        from parity in Enumerable.Range(0, schedule.TopParity + 1)
        where schedule.Covers(rate, parity)
        select (parity, schedule.PositionOf(rate.Status, rate.Source));

    private void RefuseUnmet(List<Rate> ofEvent, Findings findings)
    {
        var unmet = postponed.GetValueOrDefault(KeyOf(ofEvent[0]));
        if (unmet <= MostUnmet)
            return;
        var reached = ofEvent.FindAll(rate => solved.GetValueOrDefault((rate.Source, rate.Age)) == HighestRate);
        var first = reached.MinBy(rate => rate.Age) ?? ofEvent[0];
        var found = Messages.PublishedRates.MoreEventsThanWomen(first.Age, unmet);
        findings.Refuse(first.Source, null, found, Messages.PublishedRates.WomenForEvents);
    }

    private sealed record EventKey(string Status, int? Parity, string? To);
}
