using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>
/// The first stage: women by age and status, from the first census and each year's balance of events.
/// </summary>
internal sealed class StatusRebuild
{
    private readonly LexisFrame frame;
    private readonly CohortEvents events;

    public StatusRebuild(LexisFrame frame, LexisGrid censuses, CohortEvents events, Findings findings)
    {
        this.frame = frame;
        this.events = events;
        Women = new(frame, 1);
        foreach (var (year, age, status) in frame.Steps())
        {
            if (year == frame.FirstYear)
                Women[year, age, status] = censuses.Sum(year, age, status);
            Women[year + 1, frame.Older(age), status] += Women[year, age, status] + events.NetGain(year, age, status);
        }

        foreach (var status in frame.StatusIndexes)
            MeetSecondCensus(censuses, status);

        Shortfalls shortfalls = new(frame, findings, ["deaths.csv", "status_changes.csv", "emigration.csv"]);
        foreach (var year in frame.Years)
        {
            foreach (var age in frame.Ages)
                shortfalls.Clear(Women, year, age);
        }

        shortfalls.Report();
    }

    public LexisGrid Women { get; }

    public List<CensusResidual> Residuals { get; } = [];

    /// <summary>
    /// The mean of a cohort's opening and closing size. The two cohorts that close in the open age group share it by
    /// their survivors.
    /// </summary>
    public double YearsLived(LexisGrid women, int year, int age, int status, int parity = 0)
    {
        var closing = women[year + 1, frame.Older(age), status, parity];
        if (age >= frame.LastAge - 1)
        {
            var both = Survivors(frame.LastAge - 1) + Survivors(frame.LastAge);
            closing *= both > 0 ? Survivors(age) / both : 0.5;
        }

        return (women[year, age, status, parity] + closing) / 2;

        double Survivors(int cohort) => Math.Max(0, Women[year, cohort, status] + events.NetGain(year, cohort, status));
    }

    private void MeetSecondCensus(LexisGrid censuses, int status)
    {
        var rebuilt = ResidualSpread.Meet(frame, Women, status, 0, age => censuses.Sum(frame.LastYear, age, status));
        foreach (var age in frame.Ages)
            Residuals.Add(new(age, frame.Statuses[status], null, rebuilt[age], Women[frame.LastYear, age, status]));
    }
}
