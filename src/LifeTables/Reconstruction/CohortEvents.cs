using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>Events by census year and cohort, converted from ages at the event.</summary>
internal sealed class CohortEvents
{
    private readonly LexisFrame frame;
    private readonly int newbornStatus;
    private readonly Dictionary<int, Count> girlsBorn;

    public CohortEvents(LexisFrame frame, ObservedPopulation observed)
    {
        this.frame = frame;
        newbornStatus = frame.Statuses.IndexOf(ObservedPopulation.NewbornStatus);
        Deaths = ByCohort(frame.Grid(observed.Deaths, 1, _ => 0));
        Changes = ByCohort(frame.Grid(observed.StatusChanges, frame.Statuses.Count, StatusEntered));
        Births = ByCohort(frame.Grid(observed.Births));
        Immigrants = ByCohort(frame.Grid(observed.Immigrants ?? []));
        Emigrants = ByCohort(frame.Grid(observed.Emigrants ?? []));
        Probability girls = new(observed.Girls);
        girlsBorn = frame.Years.ToDictionary(year => year, year => BirthsIn(year) * girls);

        int StatusEntered(LexisCell cell) => frame.Statuses.IndexOf(cell.To ?? cell.Status);

        Count BirthsIn(int year) => new(frame.Cohorts.Sum(age => Births.Sum(year, age)));
    }

    public LexisGrid Deaths { get; }

    /// <summary>By the status left and the status entered.</summary>
    public LexisGrid Changes { get; }

    public LexisGrid Births { get; }

    public LexisGrid Immigrants { get; }

    public LexisGrid Emigrants { get; }

    /// <summary>The net gain of a status, from all events.</summary>
    public double NetGain(int year, int age, int status) =>
        frame.Parities.Sum(parity => KnownGain(year, age, status, parity))
        - Deaths[year, age, status]
        + frame.StatusIndexes.Sum(origin => Changes[year, age, origin, status])
        - Changes.Sum(year, age, status);

    /// <summary>
    /// The paper's i + Δb: the net gain from the events that are known by parity. Newborn girls enter as immigrants do.
    /// </summary>
    public double KnownGain(int year, int age, int status, int parity)
    {
        var netMigration = Immigrants[year, age, status, parity] - Emigrants[year, age, status, parity];
        var reachingParity = parity > 0 ? Births[year, age, status, parity - 1] : 0;
        var leavingParity = parity < frame.TopParity ? Births[year, age, status, parity] : 0;
        var newborns = age == -1 && status == newbornStatus && parity == 0 ? girlsBorn[year].Value : 0;
        return netMigration + reachingParity - leavingParity + newborns;
    }

    /// <summary>
    /// Half of the events at an age befall the cohort that reaches it during the year. The cohort that reaches the open
    /// age group is taken to have as many events after its birthday as before, up to half of the group's.
    /// </summary>
    private LexisGrid ByCohort(LexisGrid byAge)
    {
        LexisGrid byCohort = new(frame, byAge.Width);
        foreach (var (year, age, status) in frame.Steps().Where(step => step.Age >= 0))
        {
            for (var detail = 0; detail < byAge.Width; detail++)
            {
                var events = byAge[year, age, status, detail];
                var shared = age < frame.LastAge ? events : Math.Min(events, byAge[year, age - 1, status, detail]);
                var afterBirthday = shared / 2;
                byCohort[year, age - 1, status, detail] += afterBirthday;
                byCohort[year, age, status, detail] += events - afterBirthday;
            }
        }

        return byCohort;
    }
}
