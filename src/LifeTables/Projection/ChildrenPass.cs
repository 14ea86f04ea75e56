using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>A horizon's women by age, parity, children and state; and the men who have children with them, alone or in a union, by their number.</summary>
internal sealed record HorizonResult(Cohort[] Women, double[] LoneFathers, double[] FathersInUnion);

/// <summary>The pass for one horizon, which counts the children who will then be present and within an age group.</summary>
internal sealed class ChildrenPass(WomenProjection projection, int horizon, AgeGroup childAges)
{
    private readonly RateSchedule schedule = projection.Schedule;
    private readonly int counts = projection.Schedule.TopParity + 1;

    /// <summary>The last year at or before a horizon from which all its children are known, or null if there is none.</summary>
    public static int? StartFor(WomenProjection projection, int horizon)
    {
        var earliestBirth = horizon - projection.Schedule.ChildAges;
        var described = projection
            .Observed.Where(year => year.Key <= horizon && year.Key > earliestBirth && year.All(KnowsChildren))
            .Select(year => (int?)year.Key)
            .Max();
        return described ?? (earliestBirth >= projection.FirstYear ? earliestBirth : null);
    }

    public static bool KnowsChildren(WomenCount row) =>
        row.ChildrenAges is not null || row.Parity == 0 || row.Women == 0;

    public HorizonResult Run()
    {
        var start = StartFor(projection, horizon)!.Value;
        var women =
            start == horizon - schedule.ChildAges
                ? Array.ConvertAll(projection.Women[start], cohort => cohort.Widened(counts))
                : Described(start);

        // Men with custody follow the cohort of the children's mother, as if they were two more statuses of it.
        var fathers = Array.ConvertAll(women, _ => new Cohort(1, counts, 2));
        for (var year = start; year < horizon; year++)
        {
            var next = Array.ConvertAll(women, cohort => cohort.Empty());
            var nextFathers = Array.ConvertAll(fathers, men => men.Empty());
            Presence born = new(Math.Min(1, schedule.Presence(year, 0) * Remains(year + 1, 0)));
            for (var age = 0; age <= schedule.LastAge; age++)
            {
                var older = Math.Min(age + 1, schedule.LastAge);
                var entering = Arrivals(year, age, women[age]);
                var lived = projection.DynamicsOf(year, age).YearsLived(entering, born);
                next[older].Add(Dynamics.Closing(women[age], lived));
                if (projection.Inputs.Fathers is not null)
                    nextFathers[older].Add(Fathers(fathers[age], lived, year, age));
            }

            if (schedule.LastAge > 0)
                next[0] = projection.Women[year + 1][0].Widened(counts);
            women = projection.Observed.Contains(year + 1) ? [.. next.Zip(projection.Women[year + 1], Rescaled)] : next;
            fathers = nextFathers;
        }

        return new(women, ByChildren(0), ByChildren(1));

        double[] ByChildren(int state) =>
            [.. Enumerable.Range(0, counts).Select(children => fathers.Sum(men => men[0, children][state]))];
    }

    /// <summary>The chance that a child who is present in a year, at an age, counts at the horizon. Each year passes under its own conditions.</summary>
    private double Remains(int year, int age)
    {
        if (age + horizon - year >= schedule.ChildAges || !childAges.Contains(AgeGroup.Of(age + horizon - year)))
            return 0;
        var chance = 1.0;
        for (; year < horizon; year++, age++)
            chance *= schedule.Presence(year, age) is > 0 and var now ? schedule.Presence(year, age + 1) / now : 0;
        return chance;
    }

    /// <summary>The chances that a woman with children of known ages has 0, 1, 2 … of them at the horizon.</summary>
    private double[] Tallies(WomenCount row, int year)
    {
        var shares = new double[counts];
        shares[0] = 1;
        foreach (var chance in (row.ChildrenAges ?? []).Select(age => Math.Min(1, Remains(year, age))))
        {
            for (var tally = counts - 2; tally >= 0; tally--)
            {
                (shares[tally + 1], shares[tally]) = (
                    shares[tally + 1] + (chance * shares[tally]),
                    (1 - chance) * shares[tally]
                );
            }
        }

        return shares;
    }

    private void Put(Cohort women, WomenCount row, double[] tallies, double times)
    {
        var (_, parity, state) = projection.Place(row);
        for (var tally = 0; tally < counts; tally++)
            women[parity, tally][state] += times * row.Women * tallies[tally];
    }

    private Cohort[] Described(int year)
    {
        var women = Array.ConvertAll(projection.Women[year], _ => projection.Empty(counts));
        foreach (var row in projection.Observed[year])
            Put(women[projection.Place(row).Age], row, Tallies(row, year), 1);
        return women;
    }

    /// <summary>The cohort with half of its immigrants. A mother whose children's ages are not given is taken to be like residents of her age and parity.</summary>
    private Cohort Arrivals(int year, int age, Cohort residents)
    {
        var entering = residents.Empty().Add(residents);
        foreach (var row in projection.Immigrants(year, age))
        {
            var tallies = KnowsChildren(row)
                ? Tallies(row, year)
                : Shares(residents, projection.Place(row).Parity)
                    ?? throw new InvalidInputException(
                        new Fault(
                            row.Source,
                            "children_ages",
                            $"immigrant mothers aged {age} in {year}, and no resident of that age and parity to take their children from",
                            "the ages of their children, such as \"2 5\" or \"none\", or else --women-only"
                        )
                    );
            Put(entering, row, tallies, 0.5);
        }

        return entering;
    }

    private double[]? Shares(Cohort women, int parity)
    {
        var sums = new double[counts];
        for (var tally = 0; tally < counts; tally++)
        {
            foreach (var count in women[parity, tally])
                sums[tally] += count;
        }

        var total = sums.Sum();
        return total > 0 ? Array.ConvertAll(sums, sum => sum / total) : null;
    }

    /// <summary>Sets a cohort to a census that has no children's ages, keeping the projected children of each kind of woman.</summary>
    private Cohort Rescaled(Cohort projected, Cohort counted)
    {
        var set = projected.Empty();
        for (var parity = 0; parity < counts; parity++)
        {
            var pooled = Shares(projected, parity);
            for (var state = 0; state < set.Statuses; state++)
            {
                var own = Enumerable.Range(0, counts).Sum(tally => projected[parity, tally][state]);
                for (var tally = 0; tally < counts; tally++)
                {
                    set[parity, tally][state] =
                        counted[parity, 0][state]
                        * (own > 0 ? projected[parity, tally][state] / own : pooled?[tally] ?? (tally == 0 ? 1 : 0));
                }
            }
        }

        return set;
    }

    private Cohort Fathers(Cohort opening, Cohort womensYears, int year, int age)
    {
        var entering = opening.Empty().Add(opening);
        for (var parity = 0; parity < counts; parity++)
        {
            for (var state = 0; state < womensYears.Statuses; state++)
            {
                var (toAlone, toUnion) = projection.States.Custody(projection.RatesOf(year, age), parity, state);
                for (var children = 1; children <= parity; children++)
                {
                    entering[0, children][0] += toAlone * womensYears[parity, children][state] / 2;
                    entering[0, children][1] += toUnion * womensYears[parity, children][state] / 2;
                }
            }
        }

        var (_, union, separation, death) = projection.States.PartnersAt(age);
        return Dynamics.Closing(
            opening,
            new Dynamics(
                [
                    [death + union, -separation, -union, death + separation],
                ],
                [new double[2]]
            ).YearsLived(entering)
        );
    }
}
