using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>The second census against the women that the first census and the events account for.</summary>
/// <param name="Age">The age at the second census.</param>
/// <param name="Status">The conjugal status.</param>
/// <param name="Parity">
/// Null for the rebuilding by status. The rebuilding by parity starts from statuses that already meet the census.
/// </param>
/// <param name="Rebuilt">Women before the residual is spread.</param>
/// <param name="Census">Women counted.</param>
public sealed record CensusResidual(int Age, string Status, int? Parity, double Rebuilt, double Census)
{
    /// <summary>The women that the events do not explain.</summary>
    public double Residual => Census - Rebuilt;
}

/// <summary>
/// Women by age, status and parity in each year between two censuses, and the yearly rates of their cohorts (Ledent
/// 1998, section 2.1).
/// </summary>
public sealed class Reconstruction
{
    private Reconstruction(ObservedPopulation observed)
    {
        Findings findings = new();
        Frame = LexisFrame.Of(observed);
        CohortEvents events = new(Frame, observed);
        var censuses = Frame.Grid(observed.Censuses);
        StatusRebuild byStatus = new(Frame, censuses, events, findings);
        findings.ThrowIfFaulty();
        CohortRates rates = new(Frame, events, byStatus, findings);
        ParityRebuild byParity = new(Frame, censuses, events, byStatus, rates, findings);
        findings.ThrowIfFaulty();
        (Fertility, Emigration) = rates.ByParity(byParity.Women);
        Mortality = rates.Mortality();
        Transitions = rates.Transitions();
        Women = [.. Frame.Cells(byParity.Women, Frame.Years.Append(Frame.LastYear)).Where(cell => cell.Age >= 0)];
        Immigration = Frame.Listed(events.Immigrants);
        ChildPresence = PresenceWithMother.ByYear(Frame, observed.ChildrenWithMother, rates);
        Residuals = [.. byStatus.Residuals, .. byParity.Residuals];
        Doubts = [.. findings.Doubts, .. rates.Doubts()];
    }

    /// <summary>Women on 1 June of each year, equal to the censuses in the first and the last.</summary>
    public IReadOnlyList<LexisCell> Women { get; }

    /// <summary>What was spread in order to meet the second census.</summary>
    public IReadOnlyList<CensusResidual> Residuals { get; }

    /// <summary>Death rates for every year, age and status.</summary>
    public IReadOnlyList<LexisCell> Mortality { get; }

    /// <summary>Rates of change of status, which are the same at every parity.</summary>
    public IReadOnlyList<LexisCell> Transitions { get; }

    /// <summary>Birth rates by status and parity. Every year lists the highest parity.</summary>
    public IReadOnlyList<LexisCell> Fertility { get; }

    /// <summary>Immigrants by cohort, as counts.</summary>
    public IReadOnlyList<LexisCell> Immigration { get; }

    /// <summary>Emigration rates by status and parity.</summary>
    public IReadOnlyList<LexisCell> Emigration { get; }

    /// <summary>
    /// The probability that a child is alive and with its mother, under each year's deaths and departures.
    /// </summary>
    public IReadOnlyList<ChildShare> ChildPresence { get; }

    /// <summary>Where a rule for empty or nearly empty cells was used.</summary>
    public IReadOnlyList<Phrase> Doubts { get; }

    internal LexisFrame Frame { get; }

    /// <summary>Rebuilds the years between two censuses.</summary>
    /// <exception cref="InvalidInputException">
    /// The events take far more women from a cell than it holds, or nobody dies at the last age.
    /// </exception>
    /// <exception cref="ArgumentException">
    /// There are not two censuses, a cell or a share is out of range, or the children's shares have a gap.
    /// </exception>
    public static Reconstruction Between(ObservedPopulation observed)
    {
        ArgumentNullException.ThrowIfNull(observed);
        ObservedChecks.Check(observed);
        return new(observed);
    }
}
