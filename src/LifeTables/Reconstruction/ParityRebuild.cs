using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>The second stage: the women of each status are divided by parity, with the paper's equation 20.</summary>
internal sealed class ParityRebuild
{
    private readonly LexisFrame frame;
    private readonly LexisGrid statusTotals;

    public ParityRebuild(
        LexisFrame frame,
        LexisGrid censuses,
        CohortEvents events,
        StatusRebuild byStatus,
        CohortRates rates,
        Findings findings
    )
    {
        this.frame = frame;
        statusTotals = byStatus.Women;
        Women = new(frame, frame.TopParity + 1);
        Shortfalls shortfalls = new(frame, findings, ["births.csv", "emigration.csv"]);
        var states = frame.StatusIndexes.SelectMany(_ => frame.Parities, (status, parity) => (status, parity)).ToList();
        foreach (var age in frame.Ages)
        {
            foreach (var (status, parity) in states)
                Women[frame.FirstYear, age, status, parity] = censuses[frame.FirstYear, age, status, parity];
        }

        foreach (var year in frame.Years)
        {
            foreach (var age in frame.Cohorts)
                Advance(year, age, events, rates);
            FitToStatuses(year + 1, shortfalls);
        }

        foreach (var (status, parity) in states)
            MeetSecondCensus(censuses, status, parity);
        foreach (var year in frame.Years.Skip(1))
            FitToStatuses(year, shortfalls);
        shortfalls.Report();
    }

    public LexisGrid Women { get; }

    public List<CensusResidual> Residuals { get; } = [];

    private void MeetSecondCensus(LexisGrid censuses, int status, int parity)
    {
        var rebuilt = ResidualSpread.Meet(frame, Women, status, parity, Counted);
        foreach (var age in frame.Ages)
            Residuals.Add(new(age, frame.Statuses[status], parity, rebuilt[age], Counted(age)));

        double Counted(int age) => censuses[frame.LastYear, age, status, parity];
    }

    /// <summary>
    /// With Λ the mean of opening and closing, equation 20 reads (I + μ′/2) Λ = opening + (i + Δb)/2, at each parity
    /// apart.
    /// </summary>
    private void Advance(int year, int age, CohortEvents events, CohortRates rates)
    {
        var matrix =
            from to in frame.StatusIndexes
            from origin in frame.StatusIndexes
            select origin == to ? 1 + (rates.Exit(year, age, origin) / 2) : -rates.Change[year, age, origin, to] / 2;
        var inverse = SmallMatrix.Invert([.. matrix], frame.Statuses.Count);
        foreach (var parity in frame.Parities)
        {
            var entering = new double[frame.Statuses.Count];
            foreach (var status in frame.StatusIndexes)
                entering[status] = Women[year, age, status, parity] + (events.KnownGain(year, age, status, parity) / 2);
            var yearsLived = new double[frame.Statuses.Count];
            SmallMatrix.AddProduct(yearsLived, inverse, entering);
            foreach (var status in frame.StatusIndexes)
            {
                Women[year + 1, frame.Older(age), status, parity] +=
                    (2 * yearsLived[status]) - Women[year, age, status, parity];
            }
        }
    }

    /// <summary>
    /// Scales parities to the first stage's totals. A status that the events left empty takes the parities of its whole
    /// cohort.
    /// </summary>
    private void FitToStatuses(int year, Shortfalls shortfalls)
    {
        foreach (var age in frame.Ages)
        {
            shortfalls.Clear(Women, year, age);
            var cohort = ParitiesOfCohort(year, age);
            foreach (var status in frame.StatusIndexes)
            {
                var mix = Women.Sum(year, age, status) > 0 ? ParitiesOfStatus(year, age, status) : cohort;
                foreach (var parity in frame.Parities)
                    Women[year, age, status, parity] = mix[parity] / mix.Sum() * statusTotals[year, age, status];
            }
        }
    }

    private double[] ParitiesOfStatus(int year, int age, int status) =>
        [.. frame.Parities.Select(parity => Women[year, age, status, parity])];

    /// <summary>An empty cohort is taken to be childless.</summary>
    private double[] ParitiesOfCohort(int year, int age)
    {
        var women = new double[Women.Width];
        foreach (var parity in frame.Parities)
            women[parity] = frame.StatusIndexes.Sum(status => Women[year, age, status, parity]);
        if (women.Sum() == 0)
            women[0] = 1;
        return women;
    }
}
