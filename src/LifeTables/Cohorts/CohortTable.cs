using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>One age of a cohort table. A figure that is undefined, or that the method does not give, is NaN.</summary>
/// <param name="Age">The age or duration.</param>
/// <param name="Probability">
/// That one who is at risk at the start has the event in the interval, with no disturbing events.
/// </param>
/// <param name="Rate">Events per head over the interval, for the methods that use a rate.</param>
/// <param name="Survivors">Those yet to have the event at the start, on the radix. Births have none.</param>
/// <param name="TableEvents">The events of the interval, on the radix.</param>
/// <param name="CumulatedEvents">All events to the end of the interval, on the radix.</param>
public sealed record CohortTableRow(
    AgeGroup Age,
    double Probability,
    double Rate,
    double Survivors,
    double TableEvents,
    double CumulatedEvents
);

/// <summary>The history of a cohort under one phenomenon alone.</summary>
/// <param name="Method">The method that gave it.</param>
/// <param name="Ages">What its ages mean.</param>
/// <param name="Rows">One for each row of counts, by age.</param>
/// <param name="FinalAge">The exact age up to which the intensity and the mean age count events.</param>
/// <param name="Intensity">Events per head: the share who have the event, or the cumulated fertility.</param>
/// <param name="MeanAge">The mean exact age at the event. NaN if there is none.</param>
public sealed record CohortTable(
    CohortMethod Method,
    CohortAges Ages,
    IReadOnlyList<CohortTableRow> Rows,
    double FinalAge,
    double Intensity,
    double MeanAge
)
{
    /// <summary>The size of the table's cohort at its origin.</summary>
    public const double Radix = 1000;

    /// <summary>What a reader should check before trusting the table.</summary>
    public IReadOnlyList<Phrase> Doubts { get; init; } = [];

    /// <summary>
    /// The mean years lived without the event from the first age to the final one: for deaths, a partial life
    /// expectancy.
    /// </summary>
    public double YearsWithoutEvent { get; init; } = double.NaN;

    /// <summary>Builds the table of a cohort from its counts, in any order.</summary>
    /// <param name="counts">One row for each age, with no gap.</param>
    /// <param name="method">The method. Fertility with nobody counted at risk is by initial size.</param>
    /// <param name="ages">
    /// What the ages mean. By default exact, but completed for calendar years and for proportions that come with no
    /// events.
    /// </param>
    /// <exception cref="InvalidInputException">The counts are incomplete or impossible.</exception>
    public static CohortTable Of(IEnumerable<CohortCounts> counts, CohortMethod method, CohortAges? ages = null)
    {
        ArgumentNullException.ThrowIfNull(counts);
        if (!Enum.IsDefined(method))
            throw new ArgumentOutOfRangeException(nameof(method));
        if (ages is { } meaning && !Enum.IsDefined(meaning))
            throw new ArgumentOutOfRangeException(nameof(ages));

        Findings findings = new();
        List<CohortCounts> rows = [.. counts.OrderBy(row => row.Age.From)];
        if (method == CohortMethod.Fertility && !CohortColumn.AtRisk.IsIn(rows))
            method = CohortMethod.InitialSize;
        CohortChecks.Check(rows, method, findings);
        CohortTimeline timeline = new(rows, ages ?? UsualAges(rows, method), findings);
        var table =
            method == CohortMethod.Proportions
                ? ProportionTable.Build(rows, timeline, findings)
                : EventCountTable.Build(rows, method, timeline, findings);
        findings.ThrowIfFaulty();
        return table with { Doubts = findings.Doubts };
    }

    private static CohortAges UsualAges(List<CohortCounts> rows, CohortMethod method)
    {
        var fromCensuses = method == CohortMethod.Proportions && !CohortColumn.Events.IsIn(rows);
        return fromCensuses || method == CohortMethod.LexisYears ? CohortAges.Completed : CohortAges.Exact;
    }
}
