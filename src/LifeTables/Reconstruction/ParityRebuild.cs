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
        Shortfalls shortfalls = new(frame, findings, "births.csv or emigration.csv");
        var states = (
            from status in frame.StatusIndexes
            from parity in frame.Parities
            select (status, parity)
        ).ToList();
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
        {
            var rebuilt = ResidualSpread.Meet(frame, Women, status, parity, age =>
                censuses[frame.LastYear, age, status, parity]
            );
            Residuals.AddRange(
                frame.Ages.Select(age => new CensusResidual(
                    age,
                    frame.Statuses[status],
                    parity,
                    rebuilt[age],
                    censuses[frame.LastYear, age, status, parity]
                ))
            );
        }

        foreach (var year in frame.Years.Skip(1))
            FitToStatuses(year, shortfalls);
        shortfalls.Report();
    }

    public LexisGrid Women { get; }

    public List<CensusResidual> Residuals { get; } = [];

    /// <summary>With Λ the mean of opening and closing, equation 20 reads (I + μ′/2) Λ = opening + (i + Δb)/2, at each parity apart.</summary>
    private void Advance(int year, int age, CohortEvents events, CohortRates rates)
    {
        var matrix =
            from to in frame.StatusIndexes
            from origin in frame.StatusIndexes
            select origin == to ? 1 + (rates.Exit(year, age, origin) / 2) : -rates.Change[year, age, origin, to] / 2;
        var inverse = SmallMatrix.Invert([.. matrix], frame.Statuses.Count);
        foreach (var parity in frame.Parities)
        {
            var yearsLived = new double[frame.Statuses.Count];
            SmallMatrix.AddProduct(
                yearsLived,
                inverse,
                [
                    .. frame.StatusIndexes.Select(status =>
                        Women[year, age, status, parity] + (events.KnownGain(year, age, status, parity) / 2)
                    ),
                ]
            );
            foreach (var status in frame.StatusIndexes)
            {
                Women[year + 1, frame.Older(age), status, parity] +=
                    (2 * yearsLived[status]) - Women[year, age, status, parity];
            }
        }
    }

    /// <summary>Scales parities to the first stage's totals. A status that the events left empty takes the parities of its whole cohort.</summary>
    private void FitToStatuses(int year, Shortfalls shortfalls)
    {
        foreach (var age in frame.Ages)
        {
            shortfalls.Clear(Women, year, age);
            double[] cohort =
            [
                .. frame.Parities.Select(parity => frame.StatusIndexes.Sum(status => Women[year, age, status, parity])),
            ];
            if (cohort.Sum() == 0)
                cohort[0] = 1;
            foreach (var status in frame.StatusIndexes)
            {
                var mix =
                    Women.Sum(year, age, status) > 0
                        ? [.. frame.Parities.Select(parity => Women[year, age, status, parity])]
                        : cohort;
                foreach (var parity in frame.Parities)
                    Women[year, age, status, parity] = mix[parity] / mix.Sum() * statusTotals[year, age, status];
            }
        }
    }
}
