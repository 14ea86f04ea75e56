using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Store;

namespace FamilyEstimates.Review;

/// <summary>An entry that a file would add, with the revision that its author last saw.</summary>
internal sealed record SheetChange(DecisionEntry Entry, long LastSeen, SourceRow Source);

/// <summary>The review as a spreadsheet: one row for each person, to be filled in and read back.</summary>
internal static class ReviewSheet
{
    public static IReadOnlyList<string> Header { get; } =
    [
        "year",
        "household",
        "person",
        "region",
        "relationship",
        "age",
        "sex",
        "marital_status",
        "weight",
        "status",
        "cause",
        "reason",
        "readings",
        "reading",
        "census_family",
        "role",
        "reviewer",
        "note",
        "fingerprint",
        "revision",
    ];

    /// <summary>
    /// Cells are text, numbers or null. An open case's answer is left blank, so that no guess is accepted by default.
    /// </summary>
    public static IEnumerable<object?[]> Rows(ReviewQueue queue, IEnumerable<ReviewCase> cases, Language language) =>
        cases
            .OrderByDescending(reviewCase => reviewCase.IsOpen)
            .SelectMany(reviewCase => Rows(reviewCase, queue.Recoder.Options.Definition, language));

    /// <summary>Checks every decision of a file, and gives those that would change something.</summary>
    public static List<SheetChange> Changes(
        ReviewQueue queue,
        IReadOnlyList<FiledDecision> filed,
        int? usualYear,
        Signature usual,
        Findings findings
    )
    {
        var cases = CasesByHousehold(queue);
        int? onlyYear = queue.Years is [var only] ? only : null;
        List<SheetChange> changes = [];
        foreach (var decision in filed)
        {
            if ((decision.Year ?? usualYear ?? onlyYear) is not { } year)
            {
                findings.Refuse(decision.Source, "year", Messages.Review.NoYear, Messages.Review.YearOfRoster);
                continue;
            }

            if (!cases.TryGetValue((year, decision.Household), out var known))
            {
                findings.Refuse(
                    decision.Source,
                    "household",
                    Fault.Quote(decision.Household),
                    Messages.Review.HouseholdOfRoster(year)
                );
                continue;
            }

            if (Change(queue, known, decision, usual, findings) is { } entry)
                changes.Add(new(entry, decision.LastSeen ?? known.Revision, decision.Source));
        }

        return changes;
    }

    /// <summary>Stores a file's changes: all of them, or after any fault none.</summary>
    public static int Import(
        ReviewQueue queue,
        IReadOnlyList<FiledDecision> filed,
        int? usualYear,
        Signature usual,
        Findings findings
    )
    {
        var changes = Changes(queue, filed, usualYear, usual, findings);
        findings.ThrowIfFaulty();
        var overtaken = queue.Save([.. changes.Select(change => (change.Entry, change.LastSeen))]);
        var cases = overtaken.Count == 0 ? [] : CasesByHousehold(queue);
        foreach (var stale in overtaken)
        {
            var source = changes.First(change => change.Entry == stale).Source;
            findings.Refuse(
                source,
                "revision",
                Overtaken(cases[(stale.Year, stale.Household)]),
                Messages.Review.FreshExport
            );
        }

        findings.ThrowIfFaulty();
        return changes.Count;
    }

    private static IEnumerable<object?[]> Rows(ReviewCase reviewCase, FamilyDefinition definition, Language language)
    {
        var household = reviewCase.Household;
        var recoded = reviewCase.Recoded;
        var fingerprint = Decision.FingerprintOf(household, definition);
        var decided = recoded.Status == RecodeStatus.Manual ? reviewCase.Standing[^1] : null;
        foreach (var (index, (person, placement)) in household.Persons.Zip(recoded.Placements).Index())
        {
            var isFirst = index == 0;
            yield return
            [
                reviewCase.Year,
                household.Id,
                person.Id,
                household.Region,
                Known(person.Relationship),
                person.Age?.ToString(),
                Known(person.Sex),
                Known(person.MaritalStatus),
                person.Weight,
                recoded.Status.Code(),
                isFirst ? reviewCase.Cause?.Code() : null,
                isFirst ? Reasons(recoded, language) : null,
                isFirst ? Readings(recoded) : null,
                null,
                decided is not null && placement.CensusFamily > 0 ? placement.CensusFamily : null,
                decided is null ? null : placement.Role.Code(),
                isFirst ? decided?.Reviewer : null,
                isFirst ? decided?.Note : null,
                fingerprint,
                reviewCase.Revision,
            ];
        }
    }

    private static string Reasons(RecodedHousehold recoded, Language language)
    {
        var sentences = recoded.Reasons.SelectMany(reason => new[] { reason.Detail, reason.Fix }).OfType<Phrase>();
        return language[Phrase.Join(" ", sentences)];
    }

    private static string Readings(RecodedHousehold recoded)
    {
        var readings = recoded.Readings.Select(reading => RecodeFiles.Describe(recoded.Household, reading));
        return string.Join(" | ", readings.Select((reading, i) => $"{i + 1} = {reading}"));
    }

    private static Dictionary<(int Year, string Household), ReviewCase> CasesByHousehold(ReviewQueue queue) =>
        queue.Cases().ToDictionary(reviewCase => (reviewCase.Year, reviewCase.Household.Id));

    private static Phrase Overtaken(ReviewCase reviewCase)
    {
        var change = Messages.Review.ChangedSinceExport(Fault.Quote(reviewCase.Household.Id));
        return reviewCase.History is [.., var last]
            ? Messages.Review.ByWhomAndWhen(change, Fault.Quote(last.Reviewer), last.CreatedUtc)
            : change;
    }

    private static DecisionEntry? Change(
        ReviewQueue queue,
        ReviewCase known,
        FiledDecision filed,
        Signature usual,
        Findings findings
    )
    {
        var readings = known.Recoded.Readings;
        CheckLimits(filed, readings.Count, findings);
        var decision = filed.Decision;
        if (filed.Reading is { } number && number <= readings.Count)
            decision = queue.Accepting(known, readings[number - 1]) with { Fingerprint = decision.Fingerprint };

        var objections = queue.Recoder.Objections(known.Household, decision);
        foreach (var objection in objections)
            findings.Refuse(filed.Inconsistent(objection));
        if (objections.Count > 0)
            return null;

        var reviewer = filed.Reviewer.Length > 0 ? filed.Reviewer : usual.Reviewer;
        var entry = queue.Entry(known, decision, new(reviewer, filed.Note, usual.CreatedUtc));
        return RepeatsDecisionInForce(known, entry, filed.Reviewer) ? null : entry;
    }

    private static void CheckLimits(FiledDecision filed, int readings, Findings findings)
    {
        if (filed.Reading > readings)
            findings.Refuse(filed.Source, "reading", $"{filed.Reading}", Messages.Review.ReadingUpTo(readings));
        if (filed.Note.Length > ReviewQueue.LongestNote)
        {
            findings.Refuse(
                filed.Source,
                "note",
                Messages.Review.Characters(filed.Note.Length),
                Messages.Table.AtMost(ReviewQueue.LongestNote)
            );
        }
    }

    private static bool RepeatsDecisionInForce(ReviewCase known, DecisionEntry entry, string filedReviewer)
    {
        if (known.Recoded.Status != RecodeStatus.Manual)
            return false;
        var current = known.Standing[^1];
        return current.Decision!.Persons.SequenceEqual(entry.Decision!.Persons)
            && current.Note.ReplaceLineEndings() == entry.Note.ReplaceLineEndings()
            && (filedReviewer == "" || filedReviewer == current.Reviewer);
    }

    private static string? Known<T>(T value)
        where T : struct, Enum => value.Equals(default(T)) ? null : value.Code();
}
