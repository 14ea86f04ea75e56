using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>The years from one census to the next, which are rebuilt without regard to any other interval.</summary>
internal sealed class IntervalRebuild
{
    public IntervalRebuild(LexisFrame frame, ObservedPopulation observed)
    {
        Findings findings = new();
        Frame = frame;
        CohortEvents events = new(frame, observed);
        var censuses = frame.Grid(observed.Censuses);
        StatusRebuild byStatus = new(frame, censuses, events, findings);
        findings.ThrowIfFaulty();
        Rates = new(frame, events, byStatus, findings);
        ParityRebuild byParity = new(frame, censuses, events, byStatus, Rates, findings);
        findings.ThrowIfFaulty();
        (Fertility, Emigration) = Rates.ByParity(byParity.Women);
        Women = [.. frame.Cells(byParity.Women, frame.Years.Append(frame.LastYear)).Where(cell => cell.Age >= 0)];
        Immigration = frame.Listed(events.Immigrants);
        ChildPresence = PresenceWithMother.ByYear(frame, observed.ChildrenWithMother, Rates);
        Residuals =
        [
            .. byStatus.Residuals.Concat(byParity.Residuals).Select(cell => cell with { Year = frame.LastYear }),
        ];
        Doubts = [.. findings.Doubts, .. Rates.Doubts()];
    }

    public LexisFrame Frame { get; }

    public CohortRates Rates { get; }

    /// <summary>From the opening census to the closing one.</summary>
    public List<LexisCell> Women { get; }

    public List<LexisCell> Fertility { get; }

    public List<LexisCell> Immigration { get; }

    public List<LexisCell> Emigration { get; }

    public List<ChildShare> ChildPresence { get; }

    public List<CensusResidual> Residuals { get; }

    public List<Phrase> Doubts { get; }
}
