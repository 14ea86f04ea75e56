using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Store;

namespace FamilyEstimates.Review;

/// <summary>An entry that a file would add, with the revision that its author last saw.</summary>
internal sealed record SheetChange(DecisionEntry Entry, long LastSeen, SourceRow Source);

/// <summary>Reads the answers of a sheet back into the store.</summary>
internal static class SheetImport
{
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
        CheckNote(filed, findings);
        var answer = filed.Reading is { } number ? AsListed(queue, known, filed, number, findings) : filed.Decision;
        if (answer is null)
            return null;

        var decision = answer with { Fingerprint = filed.Decision.Fingerprint };
        var objections = queue.Recoder.Objections(known.Household, decision);
        foreach (var objection in objections)
            findings.Refuse(filed.Inconsistent(objection));
        if (objections.Count > 0)
            return null;

        var reviewer = filed.Reviewer.Length > 0 ? filed.Reviewer : usual.Reviewer;
        var entry = queue.Entry(known, decision, new(reviewer, filed.Note, usual.CreatedUtc));
        return RepeatsDecisionInForce(known, entry, filed.Reviewer) ? null : entry;
    }

    /// <summary>The grouping that the sheet lists under a number, whatever that number would mean today.</summary>
    private static Decision? AsListed(
        ReviewQueue queue,
        ReviewCase known,
        FiledDecision filed,
        int number,
        Findings findings
    )
    {
        var answer = Messages.Review.ReadingOfHousehold(number, Fault.Quote(filed.Household));
        var list = filed.Readings ?? NumberedReadings.Of(known.Recoded);
        if (NumberedReadings.Find(list, number) is not { } grouping)
            return Refuse($"{number}", Messages.Review.ReadingUpTo(NumberedReadings.Count(list)));
        if (filed.Readings is null)
            findings.Doubt(Messages.Review.TakenAsToday(filed.Source.File, filed.Source.Line, answer, grouping));

        // Today's own list needs no reading back, and so serves even where two persons share a number.
        if (list == NumberedReadings.Of(known.Recoded))
            return queue.Accepting(known, known.Recoded.Readings[number - 1]);
        return NumberedReadings.Read(grouping, known.Household)
            ?? Refuse(Messages.Review.ListedAs(answer, Fault.Quote(grouping)), Messages.Review.GroupingOfItsPersons);

        Decision? Refuse(Phrase found, Phrase expected)
        {
            findings.Refuse(filed.Source, "reading", found, expected);
            return null;
        }
    }

    private static void CheckNote(FiledDecision filed, Findings findings)
    {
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
}
