using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>
/// Families of a type with a number of children: in all, or within one age group. The highest number is open-ended.
/// </summary>
public sealed record ProjectedFamilies(int Year, FamilyType Type, AgeGroup ChildAges, int Children, double Families);

/// <summary>Women of a year by age, status, parity and children present.</summary>
public sealed record ProjectedWomen(int Year, int Age, FamilyState State, double Women);

/// <summary>The projection of women, and through them of families (Ledent 1995).</summary>
public sealed class FamilyProjection
{
    private readonly WomenProjection projection;
    private readonly List<ProjectedFamilies> families = [];
    private readonly List<(int, CoupleCount)> stepfamilies = [];
    private readonly Dictionary<int, Cohort[]> withChildren = [];

    /// <summary>Projects to a year. Families are given for every year whose children are all known.</summary>
    /// <param name="inputs">The population and its rates.</param>
    /// <param name="lastYear">The horizon.</param>
    /// <param name="womenOnly">
    /// Leaves out children and families, which lets the horizon be as near as one likes.
    /// </param>
    /// <exception cref="InvalidInputException">
    /// The inputs have faults, or children born before the base could still be present at the horizon.
    /// </exception>
    /// <exception cref="ArgumentException">
    /// The share of girls or an age group is out of range, or the population has no year.
    /// </exception>
    public FamilyProjection(ProjectionInputs inputs, int lastYear, bool womenOnly = false)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        ProjectionChecks.Check(inputs);
        projection = new(inputs, lastYear);
        Years = [.. projection.Women.Keys];
        if (womenOnly)
            return;
        var childAges = projection.Schedule.ChildAges;
        if (ChildrenPass.StartFor(projection, lastYear) is null)
        {
            var found = Messages.Projection.BaseWithoutChildrenAges(Years[0], lastYear);
            var expected = Messages.Projection.WaysToKnowChildren(Years[0] + childAges, lastYear - childAges);
            throw new InvalidInputException(new Fault(new("population.csv"), "year", found, expected));
        }

        var starts = inputs.ChildAgeGroups.Where(age => age < childAges).Append(childAges).ToList();
        foreach (var year in Years.Where(year => ChildrenPass.StartFor(projection, year) is not null))
        {
            Tabulate(year, AgeGroup.All);
            foreach (var (from, next) in starts.Zip(starts.Skip(1)))
                Tabulate(year, new(from, next - 1));
        }
    }

    /// <summary>The years from the base to the horizon.</summary>
    public IReadOnlyList<int> Years { get; }

    /// <summary>Families by type and number of children, for all ages of children and for each age group.</summary>
    public IReadOnlyList<ProjectedFamilies> Families => families;

    /// <summary>The couples in which the man has children of an earlier union with him.</summary>
    public IReadOnlyList<(int Year, CoupleCount Couples)> Stepfamilies => stepfamilies;

    /// <summary>Women by age, status and parity, in every year.</summary>
    public IEnumerable<WomenCount> Women =>
        from year in Years
        from row in Rows(year, projection.Women[year])
        select new WomenCount(year, row.Age, row.State.Status, row.State.Parity, row.Women);

    /// <summary>The same by children present, in the years that have families.</summary>
    public IEnumerable<ProjectedWomen> WomenByChildren => withChildren.SelectMany(year => Rows(year.Key, year.Value));

    internal RateSchedule Schedule => projection.Schedule;

    internal WomenProjection OfWomen => projection;

    /// <summary>
    /// The rival method: the couples and lone mothers for each woman of an age in one year, held constant and applied
    /// to the projected women of another.
    /// </summary>
    internal (double Couples, double LoneMothers) ByHeadshipRates(int heldYear, int year)
    {
        (double Couples, double LoneMothers) sums = default;
        foreach (var (age, held) in withChildren[heldYear].Index().Where(cohort => cohort.Item.Total > 0))
        {
            var growth = projection.Women[year][age].Total / held.Total;
            var (couples, alone) = ByChildren([held]);
            sums.Couples += growth * couples.Sum();
            sums.LoneMothers += growth * alone.Skip(1).Sum();
        }

        return sums;
    }

    /// <summary>A base counts only women's children, so unless it is assumed it lacks the men who have custody.</summary>
    internal bool HasAllFathers(int year) =>
        projection.Inputs.Fathers is not null && ChildrenPass.StartFor(projection, year) == year - Schedule.ChildAges;

    /// <summary>A year's families of a type, or of all.</summary>
    internal double Total(int year, FamilyType? type = null) =>
        families
            .Where(row => row.Year == year && row.ChildAges == AgeGroup.All && row.Type == (type ?? row.Type))
            .Sum(row => row.Families);

    private IEnumerable<ProjectedWomen> Rows(int year, Cohort[] women)
    {
        var statuses = projection.States.ByStatus();
        return from cohort in women.Index()
            from parity in Enumerable.Range(0, cohort.Item.Parities)
            from children in Enumerable.Range(0, Math.Min(parity + 1, cohort.Item.Tallies))
            from status in statuses
            select new ProjectedWomen(
                year,
                cohort.Index,
                new(Schedule.Statuses[status.Key].Name, parity, children),
                status.Sum(state => cohort.Item[parity, children][state])
            );
    }

    private void Tabulate(int year, AgeGroup childAges)
    {
        var (women, loneFathers, fathersInUnion) = new ChildrenPass(projection, year, childAges).Run();
        var (couples, loneMothers) = ByChildren(women);
        if (childAges == AgeGroup.All)
            withChildren[year] = women;
        if (projection.Inputs.Fathers is { } fathers)
        {
            var fitted = CoupleFitting.Fit(fathers.ModelTable, couples, fathersInUnion, year);
            couples = WithStepchildren(fitted, year, childAges);
        }

        Add(FamilyType.Couple, couples);
        if (projection.Inputs.Fathers is not null)
            Add(FamilyType.MaleLoneParent, loneFathers);
        Add(FamilyType.FemaleLoneParent, loneMothers);

        // An age group lists only the families that have a child in it.
        void Add(FamilyType type, double[] byChildren)
        {
            var fewest = type == FamilyType.Couple && childAges == AgeGroup.All ? 0 : 1;
            for (var children = fewest; children < byChildren.Length; children++)
                families.Add(new(year, type, childAges, children, byChildren[children]));
        }
    }

    private (double[] InUnion, double[] Alone) ByChildren(Cohort[] women)
    {
        var inUnion = new double[Schedule.TopParity + 1];
        var alone = new double[Schedule.TopParity + 1];
        foreach (var cohort in women)
        {
            for (var cell = 0; cell < cohort.Values.Length; cell++)
            {
                var sums = projection.States.IsInUnion(cohort.StatusAt(cell)) ? inUnion : alone;
                sums[cohort.TallyAt(cell)] += cohort.Values[cell];
            }
        }

        return (inUnion, alone);
    }

    private double[] WithStepchildren(double[][] table, int year, AgeGroup childAges)
    {
        var couples = new double[table.Length];
        foreach (var (hers, row) in table.Index())
        {
            foreach (var (his, count) in row.Index())
            {
                couples[Math.Min(hers + his, table.Length - 1)] += count;
                if (his > 0 && childAges == AgeGroup.All)
                    stepfamilies.Add((year, new(hers, his, count)));
            }
        }

        return couples;
    }
}
