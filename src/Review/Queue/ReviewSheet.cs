using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Store;

namespace FamilyEstimates.Review;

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

    /// <summary>Cells are text, numbers or null. An open case's answer is left blank, so that no guess is accepted by default.</summary>
    public static IEnumerable<object?[]> Rows(ReviewQueue queue, IEnumerable<ReviewCase> cases, Language language) =>
        from one in cases.OrderByDescending(one => one.IsOpen)
        let fingerprint = Decision.FingerprintOf(one.Household, queue.Recoder.Options.Definition)
        let decided = one.Recoded.Status == RecodeStatus.Manual ? one.Standing[^1] : null
        from member in one.Household.Persons.Zip(one.Recoded.Placements).Index()
        let person = member.Item.First
        let isFirst = member.Index == 0
        select new object?[]
        {
            one.Year,
            one.Household.Id,
            person.Id,
            one.Household.Region,
            Known(person.Relationship),
            person.Age?.ToString(),
            Known(person.Sex),
            Known(person.MaritalStatus),
            person.Weight,
            one.Recoded.Status.Code(),
            isFirst ? one.Cause?.Code() : null,
            isFirst
                ? string.Join(
                    ' ',
                    one.Recoded.Reasons.SelectMany(reason => new[] { reason.Detail, reason.Fix })
                        .OfType<Phrase>()
                        .Select(language.Say)
                )
                : null,
            isFirst
                ? string.Join(
                    " | ",
                    one.Recoded.Readings.Select(
                        (reading, i) => $"{i + 1} = {RecodeFiles.Describe(one.Household, reading)}"
                    )
                )
                : null,
            null,
            decided is not null && member.Item.Second.CensusFamily > 0 ? member.Item.Second.CensusFamily : null,
            decided is null ? null : member.Item.Second.Role.Code(),
            isFirst ? decided?.Reviewer : null,
            isFirst ? decided?.Note : null,
            fingerprint,
            one.Revision,
        };

    /// <summary>Checks every decision of a file, and gives those that would change something.</summary>
    public static List<(DecisionEntry Entry, long LastSeen, SourceRow Source)> Changes(
        ReviewQueue queue,
        IReadOnlyList<FiledDecision> filed,
        int? usualYear,
        Signature usual,
        Findings findings
    )
    {
        var cases = queue.Cases().ToDictionary(one => (one.Year, one.Household.Id));
        List<(DecisionEntry Entry, long LastSeen, SourceRow Source)> changes = [];
        foreach (var one in filed)
        {
            if ((one.Year ?? usualYear ?? (queue.Years is [var only] ? only : null)) is not { } year)
            {
                findings.Refuse(
                    one.Source,
                    "year",
                    "no year",
                    "the year of the roster, in a column or as --year, since the study has several"
                );
            }
            else if (!cases.TryGetValue((year, one.Household), out var known))
            {
                findings.Refuse(
                    one.Source,
                    "household",
                    Fault.Quote(one.Household),
                    $"a household of the roster of {year}"
                );
            }
            else if (Change(queue, known, one, usual, findings) is { } entry)
            {
                changes.Add((entry, one.LastSeen ?? known.Revision, one.Source));
            }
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
        var histories =
            overtaken.Count == 0
                ? []
                : queue.Cases().ToDictionary(one => (one.Year, one.Household.Id), one => one.History);
        foreach (var stale in overtaken)
        {
            var last = histories[(stale.Year, stale.Household)] is [.., var entry]
                ? $" (by {Fault.Quote(entry.Reviewer)}, at {entry.CreatedUtc})"
                : "";
            findings.Refuse(
                changes.Find(change => change.Entry == stale).Source,
                "revision",
                $"that household {Fault.Quote(stale.Household)} was decided or reopened after this file was exported{last}",
                "a fresh export under another name, so that no decision is overwritten unseen"
            );
        }

        findings.ThrowIfFaulty();
        return changes.Count;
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
        if (filed.Reading > readings.Count)
            findings.Refuse(filed.Source, "reading", $"{filed.Reading}", $"a reading from 1 to {readings.Count}");
        if (filed.Note.Length > ReviewQueue.LongestNote)
        {
            findings.Refuse(
                filed.Source,
                "note",
                $"{filed.Note.Length} characters",
                $"at most {ReviewQueue.LongestNote:N0}"
            );
        }

        var decision =
            filed.Reading is { } number && number <= readings.Count
                ? queue.Accepting(known, readings[number - 1]) with
                {
                    Fingerprint = filed.Decision.Fingerprint,
                }
                : filed.Decision;
        var objections = queue.Recoder.Objections(known.Household, decision);
        objections.ForEach(objection => findings.Refuse(filed.Inconsistent(objection)));
        if (objections.Count > 0)
            return null;

        var entry = queue.Entry(
            known,
            decision,
            usual with
            {
                Reviewer = filed.Reviewer.Length > 0 ? filed.Reviewer : usual.Reviewer,
                Note = filed.Note,
            }
        );
        var repeats =
            known.Recoded.Status == RecodeStatus.Manual
            && known.Standing[^1] is var current
            && current.Decision!.Persons.SequenceEqual(entry.Decision!.Persons)
            && current.Note.ReplaceLineEndings() == entry.Note.ReplaceLineEndings()
            && (filed.Reviewer == "" || filed.Reviewer == current.Reviewer);
        return repeats ? null : entry;
    }

    private static string? Known<T>(T value)
        where T : struct, Enum => value.Equals(default(T)) ? null : value.Code();
}
