namespace FamilyEstimates.LifeTables;

/// <summary>
/// The status table of a year's rates, by the projection's own ages and states: the women that there would be if those
/// rates had always held. Projecting them changes nothing, so a base that is taken from them leaves no step.
/// </summary>
internal sealed class StationaryWomen(RateSchedule schedule, ConjugalStates states)
{
    private const int MostYearsInOpenAge = 1000;
    private const double Negligible = 1e-15;

    private readonly Dictionary<int, (YearRates Rates, Cohort[] Women)> tables = [];

    /// <summary>The year's rates as they are given, with no scenario.</summary>
    public YearRates RatesOf(int year) => Table(year).Rates;

    /// <summary>The women of each age, for one aged 0.</summary>
    public Cohort[] In(int year) => Table(year).Women;

    /// <summary>The open last age holds the survivors of every cohort that has entered it.</summary>
    private static Cohort Accumulated(Cohort entering, Dynamics dynamics)
    {
        var all = entering.Times(1);
        var survivors = entering;
        for (var year = 0; year < MostYearsInOpenAge && survivors.Total > Negligible * entering.Total; year++)
        {
            survivors = dynamics.Step(survivors);
            all.Add(survivors);
        }

        return all;
    }

    private (YearRates Rates, Cohort[] Women) Table(int year)
    {
        if (tables.TryGetValue(year, out var known))
            return known;
        YearRates rates = new(schedule, states, year);
        rates.Check(0, schedule.LastAge);

        var women = new Cohort[schedule.LastAge + 1];
        women[0] = new(schedule.TopParity + 1, 1, states.Count);
        women[0][0, 0][states.Entering(schedule.PositionOf(RateSchedule.Newborn, default))] = 1;
        for (var age = 0; age < schedule.LastAge; age++)
            women[age + 1] = rates.DynamicsOf(age).Step(women[age]);
        women[^1] = Accumulated(women[^1], rates.DynamicsOf(schedule.LastAge));
        tables[year] = (rates, women);
        return (rates, women);
    }
}
