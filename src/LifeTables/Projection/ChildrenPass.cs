using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>
/// A horizon's women by age, parity, children and state; and the men who have children with them, alone or in a union,
/// by their number.
/// </summary>
internal sealed record HorizonResult(Cohort[] Women, double[] LoneFathers, double[] FathersInUnion);

/// <summary>
/// The pass for one horizon, which counts the children who will then be present and within an age group.
/// </summary>
internal sealed class ChildrenPass(WomenProjection projection, int horizon, AgeGroup childAges)
{
    // Men with custody follow the cohort of the children's mother, as if they were two more statuses of it.
    private const int Alone = 0;
    private const int InUnion = 1;
    private const int MensStates = 2;

    private readonly RateSchedule schedule = projection.Schedule;
    private readonly int counts = projection.Schedule.TopParity + 1;

    /// <summary>
    /// The last year at or before a horizon from which all its children are known, or null if there is none. With an
    /// assumed base it may lie before the base, among the stationary women.
    /// </summary>
    public static int? StartFor(WomenProjection projection, int horizon)
    {
        var earliestBirth = horizon - projection.Schedule.ChildAges;
        if (projection.Inputs.AssumesBase)
            return earliestBirth;
        var recent = projection.Observed.Where(census => census.Key <= horizon && census.Key > earliestBirth);
        var lastDescribed = recent.Where(census => census.All(KnowsChildren)).Max(census => (int?)census.Key);
        return lastDescribed ?? (earliestBirth >= projection.FirstYear ? earliestBirth : null);
    }

    public static bool KnowsChildren(WomenCount row) =>
        row.ChildrenAges is not null || row.Parity == 0 || row.Women == 0;

    public HorizonResult Run()
    {
        var start = StartFor(projection, horizon)!.Value;
        var women =
            start == horizon - schedule.ChildAges
                ? Array.ConvertAll(projection.WomenIn(start), cohort => cohort.Widened(counts))
                : projection.Inputs.Adjustment.Applied(start, Described(start, projection.Observed[start]));
        var fathers = Array.ConvertAll(women, _ => new Cohort(1, counts, MensStates));
        for (var year = start; year < horizon; year++)
            (women, fathers) = Advance(year, women, fathers);
        return new(women, ByChildren(Alone), ByChildren(InUnion));

        double[] ByChildren(int state) =>
            [.. Enumerable.Range(0, counts).Select(children => fathers.Sum(men => men[0, children][state]))];
    }

    /// <summary>
    /// Presence that rises with age can give a product above 1, or one that overflows before it meets a zero.
    /// </summary>
    private static Probability Bounded(double product) => new(double.IsNaN(product) ? 0 : Math.Min(1, product));

    private (Cohort[] Women, Cohort[] Fathers) Advance(int year, Cohort[] women, Cohort[] fathers)
    {
        var next = Array.ConvertAll(women, cohort => cohort.Empty());
        var nextFathers = Array.ConvertAll(fathers, men => men.Empty());
        Presence born = new(Bounded(Present(year, 0) * Remains(year + 1, 0)));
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
            next[0] = projection.UnadjustedIn(year + 1)[0].Widened(counts);
        if (projection.Observed.Contains(year + 1))
            next = SetToCensus(year + 1, next);
        if (year + 1 == projection.FirstYear)
            nextFathers = [.. nextFathers.Select(InProportionToBase)];
        var adjustment = projection.Inputs.Adjustment;
        return (adjustment.Applied(year + 1, next), adjustment.Applied(year + 1, nextFathers));
    }

    private double Present(int year, int age) => schedule.Presence(Math.Max(year, projection.FirstYear), age).Value;

    private Cohort[] SetToCensus(int year, Cohort[] projected)
    {
        var (described, others) = projection.Censuses[year];
        return [.. Described(year, described).Select((women, age) => women.Add(Rescaled(projected[age], others[age])))];
    }

    /// <summary>An assumed base has as many men with custody, for each woman of an age, as the table.</summary>
    private Cohort InProportionToBase(Cohort men, int age)
    {
        var inTable = projection.WomenIn(projection.FirstYear - 1)[age].Total;
        return men.Times(inTable > 0 ? projection.UnadjustedIn(projection.FirstYear)[age].Total / inTable : 0);
    }

    /// <summary>
    /// The chance that a child who is present in a year, at an age, counts at the horizon. Each year passes under its
    /// own conditions.
    /// </summary>
    private double Remains(int year, int age)
    {
        var ageAtHorizon = age + horizon - year;
        if (ageAtHorizon >= schedule.ChildAges || !childAges.Contains(AgeGroup.Of(ageAtHorizon)))
            return 0;
        var chance = 1.0;
        for (; year < horizon; year++, age++)
        {
            var now = Present(year, age);
            chance *= now > 0 ? Present(year, age + 1) / now : 0;
        }

        return chance;
    }

    /// <summary>The chances that a woman with children of known ages has 0, 1, 2 … of them at the horizon.</summary>
    private double[] Tallies(WomenCount row, int year)
    {
        var shares = Childless();
        foreach (var age in row.ChildrenAges ?? [])
        {
            var stays = Bounded(Remains(year, age));
            for (var tally = counts - 2; tally >= 0; tally--)
            {
                shares[tally + 1] += stays.Value * shares[tally];
                shares[tally] *= stays.Complement.Value;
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

    private Cohort[] Described(int year, IEnumerable<WomenCount> rows)
    {
        var women = Array.ConvertAll(projection.Women[year], _ => projection.Empty(counts));
        foreach (var row in rows)
            Put(women[projection.Place(row).Age], row, Tallies(row, year), 1);
        return women;
    }

    /// <summary>
    /// The cohort with half of its immigrants. A mother whose children's ages are not given is taken to be like
    /// residents of her age and parity.
    /// </summary>
    private Cohort Arrivals(int year, int age, Cohort residents)
    {
        var entering = residents.Empty().Add(residents);
        foreach (var row in projection.Immigrants(year, age))
        {
            var tallies = KnowsChildren(row) ? Tallies(row, year) : Shares(residents, projection.Place(row).Parity);
            if (tallies is null)
            {
                var found = Messages.Projection.ImmigrantMothersWithoutResidents(age, year);
                var source = row.Source.OrTable("immigration.csv");
                throw new InvalidInputException(
                    new Fault(source, "children_ages", found, Messages.Projection.AgesOfTheirChildren)
                );
            }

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

    /// <summary>
    /// Sets a cohort to a census that has no children's ages, keeping the projected children of each kind of woman.
    /// </summary>
    private Cohort Rescaled(Cohort projected, Cohort counted)
    {
        var set = projected.Empty();
        for (var parity = 0; parity < counts; parity++)
        {
            var pooled = Shares(projected, parity) ?? Childless();
            for (var state = 0; state < set.Statuses; state++)
            {
                var own = Enumerable.Range(0, counts).Sum(tally => projected[parity, tally][state]);
                for (var tally = 0; tally < counts; tally++)
                {
                    var share = own > 0 ? projected[parity, tally][state] / own : pooled[tally];
                    set[parity, tally][state] = counted[parity, 0][state] * share;
                }
            }
        }

        return set;
    }

    /// <summary>The shares by tally of women who have no child with them.</summary>
    private double[] Childless()
    {
        var shares = new double[counts];
        shares[0] = 1;
        return shares;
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
                    entering[0, children][Alone] += toAlone.Value * womensYears[parity, children][state] / 2;
                    entering[0, children][InUnion] += toUnion.Value * womensYears[parity, children][state] / 2;
                }
            }
        }

        return Dynamics.Closing(opening, MensDynamics(age).YearsLived(entering));
    }

    private Dynamics MensDynamics(int age)
    {
        var (union, separation, death) = projection.States.PartnersAt(age);
        double[] changes = [death.Value, 0, 0, death.Value];
        Dynamics.Move(changes, MensStates, Alone, InUnion, union);
        Dynamics.Move(changes, MensStates, InUnion, Alone, separation);
        return new([changes], births: [new double[MensStates]]);
    }
}
