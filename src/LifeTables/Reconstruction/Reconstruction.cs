using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>A census against the women that the one before it and the events account for.</summary>
/// <param name="Age">The age at the later census.</param>
/// <param name="Status">The conjugal status.</param>
/// <param name="Parity">
/// Null for the rebuilding by status. The rebuilding by parity starts from statuses that already meet the census.
/// </param>
/// <param name="Rebuilt">Women before the residual is spread.</param>
/// <param name="Census">Women counted.</param>
public sealed record CensusResidual(int Age, string Status, int? Parity, double Rebuilt, double Census)
{
    /// <summary>The year of the later census.</summary>
    public int Year { get; init; }

    /// <summary>The women that the events do not explain.</summary>
    public double Residual => Census - Rebuilt;
}

/// <summary>
/// Women by age, status and parity in each year between censuses, and the yearly rates of their cohorts (Ledent
/// 1998, section 2.1).
/// </summary>
public sealed class Reconstruction
{
    private Reconstruction(ObservedPopulation observed)
    {
        Frame = LexisFrame.Of(observed);
        CensusYears = [.. observed.Censuses.Select(cell => cell.Year).Distinct().Order()];
        var frames = CensusYears.Zip(CensusYears.Skip(1), (first, last) =>
            Frame with
            {
                FirstYear = first,
                LastYear = last,
            }
        );
        var intervals = new Findings().CollectAll(frames, frame => new IntervalRebuild(frame, observed));

        // A census that closes one interval also opens the next.
        Women = All(interval =>
            interval.Women.Where(cell => cell.Year < interval.Frame.LastYear || cell.Year == Frame.LastYear)
        );
        Mortality = All(interval => interval.Rates.Mortality());
        Transitions = All(interval => interval.Rates.Transitions());
        Fertility = All(interval => interval.Fertility);
        Immigration = All(interval => interval.Immigration);
        Emigration = All(interval => interval.Emigration);
        ChildPresence = All(interval => interval.ChildPresence);
        Residuals = All(interval => interval.Residuals);
        Doubts = intervals.Count == 1 ? intervals[0].Doubts : All(DatedDoubts);

        List<T> All<T>(Func<IntervalRebuild, IEnumerable<T>> part) => [.. intervals.SelectMany(part)];

        static IEnumerable<Phrase> DatedDoubts(IntervalRebuild interval) =>
            interval.Doubts.Select(doubt =>
                Messages.Reconstruction.InInterval(interval.Frame.FirstYear, interval.Frame.LastYear, doubt)
            );
    }

    /// <summary>Women on 1 June of each year, equal to the census in a year that has one.</summary>
    public IReadOnlyList<LexisCell> Women { get; }

    /// <summary>What was spread in order to meet each census after the first.</summary>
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

    internal IReadOnlyList<int> CensusYears { get; }

    /// <summary>Rebuilds the years between two or more censuses, one interval at a time.</summary>
    /// <exception cref="InvalidInputException">
    /// The events take far more women from a cell than it holds, or nobody dies at the last age.
    /// </exception>
    /// <exception cref="ArgumentException">
    /// There are under two censuses, a cell or a share is out of range, or the children's shares have a gap.
    /// </exception>
    public static Reconstruction Between(ObservedPopulation observed)
    {
        ArgumentNullException.ThrowIfNull(observed);
        ObservedChecks.Check(observed);
        return new(observed);
    }
}
