namespace FamilyEstimates.LifeTables;

/// <summary>
/// A census finds a child apart from its mother when she has died, or when its father has it. A table or a projection
/// that follows those events itself would lose such a child twice, so it is first put back into the presence.
/// </summary>
internal static class PresenceConversion
{
    /// <summary>Each year's presence, divided by the share of children that these losses leave under its rates.</summary>
    /// <param name="rates">The rates and the presence.</param>
    /// <param name="orphans">Whether to put back the children whose mother has died.</param>
    /// <param name="fathers">The custody by which to put back those with their father, or null to leave them out.</param>
    /// <returns>The presence, which is at most 1, and the highest that it would have been without that bound.</returns>
    public static (List<ChildPresence> Presence, double Highest) PutBack(
        FamilyRates rates,
        bool orphans,
        FatherInputs? fathers
    )
    {
        RateSchedule schedule = new(rates with { Emigration = [] });
        var years = rates.Presence.Select(row => row.Year).Distinct().ToList();
        var remaining = years.AsParallel().AsOrdered().Select(Remaining).ToList();
        var raised = rates.Presence.Select(Raised).ToList();
        var highest = raised.Select(row => row.Probability).DefaultIfEmpty().Max();
        return (raised.ConvertAll(row => row with { Probability = Math.Min(1, row.Probability) }), highest);

        ChildPresence Raised(ChildPresence row)
        {
            var share = remaining[years.IndexOf(row.Year)].ElementAtOrDefault(row.Age);
            return share > 0 ? row with { Probability = row.Probability / share } : row;
        }

        double[] Remaining(int? year)
        {
            var ofYear = schedule.In(year ?? 0)[1..];
            var motherLives = WithMother(schedule, ofYear, null);
            var motherKeeps = fathers is null ? motherLives : WithMother(schedule, ofYear, fathers);
            return orphans ? motherKeeps : [.. motherKeeps.Zip(motherLives, (keeps, lives) => keeps / lives)];
        }
    }

    /// <summary>
    /// Of the children born to a cohort that lives by these rates, the share at each completed age whose mother is alive
    /// and has not lost them to their father. It is NaN if none is born.
    /// </summary>
    private static double[] WithMother(RateSchedule schedule, AgeRates[] rates, FatherInputs? fathers)
    {
        ConjugalStates states = new(schedule.Statuses, fathers);
        Dynamics[] ages = [.. rates.Select(states.DynamicsOf)];

        // Tally 1 holds the mothers who still have the child. With no custody, or no parity to hold it, all do.
        var withChild = fathers is null || schedule.TopParity == 0 ? 0 : 1;
        Cohort women = new(schedule.TopParity + 1, 1, states.Count);
        women[0, 0][states.Entering(schedule.PositionOf(RateSchedule.Newborn, default))] = 1;
        var kept = new double[schedule.ChildAges];
        var born = 0.0;
        for (var age = 0; age < schedule.LastAge; age++)
        {
            var lived = ages[age].YearsLived(women);
            women = Dynamics.Closing(women, lived);
            var mothers = GivingBirth(lived, rates[age]);
            born += mothers.Total;
            if (mothers.Total > 0)
                Follow(mothers, age);
        }

        return Array.ConvertAll(kept, children => children / born);

        Cohort GivingBirth(Cohort lived, AgeRates ofAge)
        {
            Cohort mothers = new(lived.Parities, withChild + 1, states.Count);
            for (var parity = 0; parity < lived.Parities; parity++)
            {
                var reached = mothers[Math.Min(parity + 1, schedule.TopParity), withChild];
                for (var state = 0; state < states.Count; state++)
                    reached[state] += lived[parity, 0][state] * ofAge.Births[parity, states.StatusOf(state)].Value;
            }

            return mothers;
        }

        // In the year of the birth they are at risk for half of it, as immigrants are.
        void Follow(Cohort mothers, int ageAtBirth)
        {
            for (var childAge = 0; childAge < kept.Length; childAge++)
            {
                var dynamics = ages[Math.Min(ageAtBirth + childAge, schedule.LastAge)];
                mothers = childAge == 0 ? dynamics.YearsLived(mothers) : dynamics.Step(mothers);
                for (var cell = 0; cell < mothers.Values.Length; cell++)
                    kept[childAge] += mothers.TallyAt(cell) == withChild ? mothers.Values[cell] : 0;
            }
        }
    }
}
