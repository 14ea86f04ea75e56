using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>Events over years lived, with the rules for cells that are empty or nearly so.</summary>
internal sealed class CohortRates
{
    /// <summary>No rate is measured on less than this many woman-years.</summary>
    private const double LeastExposure = 1;

    /// <summary>
    /// The linear method empties a cell at a total rate of 2. This leaves room for rounding in the sum.
    /// </summary>
    private const double HighestExit = 2 - 1e-9;

    private readonly LexisFrame frame;
    private readonly CohortEvents events;
    private readonly StatusRebuild byStatus;
    private readonly LexisGrid death;
    private readonly List<LexisStep> capped = [];
    private int borrowed;

    public CohortRates(LexisFrame frame, CohortEvents events, StatusRebuild byStatus, Findings findings)
    {
        this.frame = frame;
        this.events = events;
        this.byStatus = byStatus;
        death = new(frame, 1);
        Change = new(frame, frame.Statuses.Count);
        foreach (var step in frame.Steps())
            Measure(step);

        foreach (var year in frame.Years.Where(year => events.Deaths.Sum(year, frame.LastAge) == 0))
        {
            findings.Refuse(
                new("deaths.csv"),
                "age",
                Messages.Reconstruction.NoDeathsAtLastAge(frame.LastAge, year),
                Messages.Reconstruction.DeathsInOpenGroup
            );
        }
    }

    /// <summary>By the status left and the status entered.</summary>
    public LexisGrid Change { get; }

    /// <summary>The rate of leaving a status, by death or for another.</summary>
    public double Exit(int year, int age, int status) => death[year, age, status] + Change.Sum(year, age, status);

    public YearlyRate AllStatusDeathRate(int year, int age) =>
        Per(
            events.Deaths.Sum(year, age),
            frame.StatusIndexes.Sum(status => byStatus.YearsLived(byStatus.Women, year, age, status))
        );

    public List<LexisCell> Mortality() => [.. frame.Cells(death, frame.Years)];

    /// <summary>The rates that are not zero, and one at the last age, so that no year goes unlisted.</summary>
    public List<LexisCell> Transitions() =>
        [
            .. from step in frame.Steps()
            from to in frame.StatusIndexes
            let rate = Change[step.Year, step.Age, step.Status, to]
            where rate > 0 || (step.Age == frame.LastAge && step.Status == 0 && to == 1)
            select new LexisCell(step.Year, step.Age, frame.Statuses[step.Status], 0, rate, frame.Statuses[to]),
        ];

    public (List<LexisCell> Fertility, List<LexisCell> Emigration) ByParity(LexisGrid women)
    {
        LexisGrid fertility = new(frame, women.Width);
        LexisGrid emigration = new(frame, women.Width);
        foreach (var step in frame.Steps())
        {
            var (year, age, status) = step;
            var room = Math.Max(0, HighestExit - Exit(year, age, status));
            foreach (var parity in frame.Parities)
            {
                var yearsLived = byStatus.YearsLived(women, year, age, status, parity);
                var birth = Per(events.Births[year, age, status, parity], yearsLived);
                var departure = Per(events.Emigrants[year, age, status, parity], yearsLived);
                var scale = Cap(birth.Value + departure.Value, room, step);
                fertility[year, age, status, parity] = scale * birth.Value;
                emigration[year, age, status, parity] = scale * departure.Value;
            }
        }

        return (frame.Listed(fertility), frame.Listed(emigration));
    }

    public IEnumerable<Phrase> Doubts()
    {
        if (borrowed > 0)
            yield return Messages.Reconstruction.BorrowedDeathRates(borrowed);
        if (capped.Count == 0)
            yield break;
        var (year, age, status) = capped[0];
        yield return Messages.Reconstruction.CappedExitRates(capped.Count, year, age, frame.Statuses[status]);
    }

    private static YearlyRate Per(double events, double yearsLived) =>
        new(events / Math.Max(LeastExposure, yearsLived));

    private void Measure(LexisStep step)
    {
        var (year, age, status) = step;
        var yearsLived = byStatus.YearsLived(byStatus.Women, year, age, status);
        var deaths = events.Deaths[year, age, status];
        var borrows = yearsLived < LeastExposure || (age == frame.LastAge && deaths == 0);
        if (borrows)
            borrowed++;
        var deathRate = borrows ? AllStatusDeathRate(year, age) : Per(deaths, yearsLived);
        death[year, age, status] = deathRate.Value;
        foreach (var to in frame.StatusIndexes.Where(to => to != status))
            Change[year, age, status, to] = Per(events.Changes[year, age, status, to], yearsLived).Value;

        var scale = Cap(Exit(year, age, status), HighestExit, step);
        death[year, age, status] *= scale;
        foreach (var to in frame.StatusIndexes)
            Change[year, age, status, to] *= scale;
    }

    /// <summary>What rates must be multiplied by for their total to fit in the room that is left.</summary>
    private double Cap(double total, double room, LexisStep step)
    {
        if (total <= room)
            return 1;
        capped.Add(step);
        return room / total;
    }
}
