using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Reports;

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
        "effect",
    ];

    /// <summary>
    /// Cells are text, numbers or null. An open case's answer is left blank, so that no guess is accepted by default.
    /// </summary>
    public static IEnumerable<object?[]> Rows(ReviewQueue queue, IEnumerable<ReviewCase> cases, Language language) =>
        cases.SelectMany(reviewCase => Rows(queue, reviewCase, language));

    /// <summary>The same rows for a workbook, with lists to choose a reading and a role from.</summary>
    public static Sheet WithLists(IEnumerable<object?[]> rows)
    {
        var readings = Header.ToList().IndexOf("readings");
        var roles = string.Join(',', Enum.GetValues<FamilyRole>().Select(role => role.Code()));
        return new("decisions", null, Header, rows)
        {
            LabelColumns = Header.Count,
            DropDowns = [new("reading", Numbers), new("role", _ => roles)],
        };

        string? Numbers(IReadOnlyList<object?> row) =>
            row[readings] is string list ? string.Join(',', Enumerable.Range(1, NumberedReadings.Count(list))) : null;
    }

    private static IEnumerable<object?[]> Rows(ReviewQueue queue, ReviewCase reviewCase, Language language)
    {
        var household = reviewCase.Household;
        var recoded = reviewCase.Recoded;
        var fingerprint = Decision.FingerprintOf(household, queue.Recoder.Options.Definition);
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
                isFirst ? NumberedReadings.Of(recoded) : null,
                null,
                decided is not null && placement.CensusFamily > 0 ? placement.CensusFamily : null,
                decided is null ? null : placement.Role.Code(),
                isFirst ? decided?.Reviewer : null,
                isFirst ? decided?.Note : null,
                fingerprint,
                reviewCase.Revision,
                isFirst && queue.Effect(reviewCase) is { } effect ? Math.Round(effect, 4) : null,
            ];
        }
    }

    private static string Reasons(RecodedHousehold recoded, Language language)
    {
        var sentences = recoded.Reasons.SelectMany(reason => new[] { reason.Detail, reason.Fix }).OfType<Phrase>();
        return language[Phrase.Join(" ", sentences)];
    }

    private static string? Known<T>(T value)
        where T : struct, Enum => value.Equals(default(T)) ? null : value.Code();
}
