using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>Events over years lived, with the rules for cells that are empty or nearly so.</summary>
internal sealed class CohortRates
{
    /// <summary>No rate is measured on less than this many woman-years.</summary>
    private const double LeastExposure = 1;

    /// <summary>The linear method empties a cell at a total rate of 2. This leaves room for rounding in the sum.</summary>
    private const double HighestExit = 2 - 1e-9;

    private readonly LexisFrame frame;
    private readonly CohortEvents events;
    private readonly StatusRebuild byStatus;
    private readonly LexisGrid death;
    private readonly int borrowed;
    private readonly List<(int Year, int Age, int Status)> capped = [];

    public CohortRates(LexisFrame frame, CohortEvents events, StatusRebuild byStatus, Findings findings)
    {
        this.frame = frame;
        this.events = events;
        this.byStatus = byStatus;
        death = new(frame, 1);
        Change = new(frame, frame.Statuses.Count);
        foreach (var (year, age, status) in frame.Steps())
        {
            var yearsLived = byStatus.YearsLived(byStatus.Women, year, age, status);
            var deaths = events.Deaths[year, age, status];
            var borrows = yearsLived < LeastExposure || (age == frame.LastAge && deaths == 0);
            if (borrows)
                borrowed++;
            death[year, age, status] = borrows ? AllStatusDeathRate(year, age) : deaths / yearsLived;
            foreach (var to in frame.StatusIndexes.Where(to => to != status))
                Change[year, age, status, to] = Per(events.Changes[year, age, status, to], yearsLived);
            var scale = Cap(Exit(year, age, status), HighestExit, (year, age, status));
            death[year, age, status] *= scale;
            foreach (var to in frame.StatusIndexes)
                Change[year, age, status, to] *= scale;
        }

        foreach (var year in frame.Years.Where(year => events.Deaths.Sum(year, frame.LastAge) == 0))
        {
            findings.Refuse(
                new("deaths.csv"),
                "age",
                $"no deaths at {frame.LastAge} or over in {year}",
                "some in the last age group, which is open-ended"
            );
        }
    }

    /// <summary>By the status left and the status entered.</summary>
    public LexisGrid Change { get; }

    /// <summary>The rate of leaving a status, by death or for another.</summary>
    public double Exit(int year, int age, int status) => death[year, age, status] + Change.Sum(year, age, status);

    public double AllStatusDeathRate(int year, int age) =>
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
        foreach (var (year, age, status) in frame.Steps())
        {
            foreach (var parity in frame.Parities)
            {
                var yearsLived = byStatus.YearsLived(women, year, age, status, parity);
                var birth = Per(events.Births[year, age, status, parity], yearsLived);
                var departure = Per(events.Emigrants[year, age, status, parity], yearsLived);
                var scale = Cap(
                    birth + departure,
                    Math.Max(0, HighestExit - Exit(year, age, status)),
                    (year, age, status)
                );
                fertility[year, age, status, parity] = scale * birth;
                emigration[year, age, status, parity] = scale * departure;
            }
        }

        return (frame.Listed(fertility), frame.Listed(emigration));
    }

    public IEnumerable<Phrase> Doubts()
    {
        if (borrowed > 0)
        {
            yield return new(
                $"{borrowed:N0} cell(s) with under one woman-year, or no death at the last age, take the death rate of all statuses at their age.",
                $"{borrowed:N0} case(s) de moins d'une année vécue, ou sans décès au dernier âge, prennent la mortalité de leur âge, tous états réunis."
            );
        }

        if (capped is not [var (year, age, status), ..])
            yield break;
        yield return new(
            $"In {capped.Count:N0} cell(s) the exit rates were scaled down to a total of 2, first in {year} at age {age} ({frame.Statuses[status]}).",
            $"Dans {capped.Count:N0} case(s), les taux de sortie sont ramenés à un total de 2, d'abord en {year} à l'âge {age} ({frame.Statuses[status]})."
        );
    }

    private static double Per(double events, double yearsLived) => events / Math.Max(LeastExposure, yearsLived);

    private double Cap(double total, double room, (int, int, int) cell)
    {
        if (total <= room)
            return 1;
        capped.Add(cell);
        return room / total;
    }
}
