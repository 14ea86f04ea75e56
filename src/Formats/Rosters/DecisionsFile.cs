using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// One household's decision as a file gives it. The year and the last entry seen come from <c>review export</c>.
/// </summary>
internal sealed record FiledDecision(
    int? Year,
    string Household,
    Decision Decision,
    string Reviewer,
    string Note,
    long? LastSeen,
    SourceRow Source
)
{
    /// <summary>The number of an offered reading to accept, in place of a grouping.</summary>
    public int? Reading { get; init; }

    /// <summary>The numbered readings that the file offered.</summary>
    public string? Readings { get; init; }

    public Fault Inconsistent(Phrase objection)
    {
        var clause = Phrase.Of(language => language[objection].TrimEnd('.'));
        var found = Messages.Roster.FailedDecision(Fault.Quote(Household), clause);
        return new(Source, "census_family", found, Messages.Roster.ConsistentFamilies);
    }
}

/// <summary>
/// Reads a decisions file. A household whose roles are all blank has not been decided, and is passed over.
/// </summary>
internal static class DecisionsFile
{
    private static readonly CellType<int> ReadingNumber = new(
        text => int.TryParse(text, out var number) && number > 0 ? number : null,
        _ => Messages.Roster.ReadingNumber
    );

    public static List<FiledDecision> Read(InputFile file, ReadOptions options)
    {
        using var table = TableFile.Open(file, options, "household", "person", "census_family", "role");
        table.ColumnUse.Expect("region", "weight");
        var rows = table.Rows(new RowReader(table).Read);
        var households = rows.GroupBy(row => (row.Year, row.Household)).Select(household => household.ToList());
        var decided = households.Where(household => household.Exists(row => row.IsFilled)).ToList();
        options.Findings.Inputs.LeaveOut(
            rows.Except(decided.SelectMany(row => row)).Select(row => row.Source),
            Reasons.Undecided
        );
        var grouped = decided.Where(household => household.TrueForAll(row => row.Reading is null));
        foreach (var row in grouped.SelectMany(household => household).Where(row => row.LacksRole))
        {
            options.Findings.Doubt(
                Messages.Roster.NoRole(file.Name, row.Source.Line, row.Person.Person, row.Household)
            );
        }
        decided.ForEach(household => RefuseTwoReadings(household, options.Findings));
        return decided.ConvertAll(Filed);
    }

    private static void RefuseTwoReadings(List<Row> rows, Findings findings)
    {
        if (
            rows.Where(row => row.Reading is not null).DistinctBy(row => row.Reading).ToList()
            is [var first, var other, ..]
        )
        {
            findings.Refuse(
                other.Source,
                "reading",
                $"{other.Reading}",
                Messages.Roster.OneReading(first.Reading, first.Source.Line)
            );
        }
    }

    private static FiledDecision Filed(List<Row> rows)
    {
        var first = rows[0];
        var fingerprint = rows.Find(row => row.Fingerprint is not null)?.Fingerprint;
        Decision decision = new(rows.ConvertAll(row => row.Person), fingerprint);
        var reviewers = Joined(rows.Select(row => row.Reviewer), ", ");
        var notes = Joined(rows.Select(row => row.Note), "\n");
        var lastSeen = rows.Min(row => row.Revision);
        return new(first.Year, first.Household, decision, reviewers, notes, lastSeen, first.Source)
        {
            Reading = rows.Find(row => row.Reading is not null)?.Reading,
            Readings = rows.Find(row => row.Readings.Length > 0)?.Readings,
        };
    }

    private static string Joined(IEnumerable<string> texts, string separator) =>
        string.Join(separator, texts.Where(text => text.Length > 0).Distinct());

    private sealed class RowReader(TableReader table)
    {
        private readonly Column household = table.Required("household");
        private readonly Column person = table.Required("person");
        private readonly Column family = table.Required("census_family");
        private readonly Column role = table.Required("role");
        private readonly Column? year = table.Optional("year");
        private readonly Column? reviewer = table.Optional("reviewer");
        private readonly Column? note = table.Optional("note");
        private readonly Column? fingerprint = table.Optional("fingerprint");
        private readonly Column? revision = table.Optional("revision");
        private readonly Column? reading = table.Optional("reading");
        private readonly Column? readings = table.Optional("readings");

        public Row? Read()
        {
            if (table.Name(household) is not { } id)
                return null;
            var surveyYear = year is null ? null : table.Value(year, CellTypes.Year);
            var label = table.OptionalName(family);
            var hasRole = !Symbols.IsMissing(table.Text(role));
            var hasReading = !Symbols.IsMissing(table.Text(reading));
            var decidedRole = hasRole ? table.Value(role, CellTypes.Role) : null;
            return new(
                surveyYear,
                id,
                new(table.Text(person), label, decidedRole ?? FamilyRole.None),
                IsFilled: hasRole || label is not null || hasReading,
                LacksRole: !hasRole,
                Reading: hasReading ? table.Value(reading!, ReadingNumber) : null,
                table.Text(readings),
                table.Text(reviewer),
                table.ExactText(note),
                table.OptionalName(fingerprint),
                (long?)table.OptionalNumber(revision, NumberKind.Count),
                table.Source
            );
        }
    }

    private sealed record Row(
        int? Year,
        string Household,
        DecidedPerson Person,
        bool IsFilled,
        bool LacksRole,
        int? Reading,
        string Readings,
        string Reviewer,
        string Note,
        string? Fingerprint,
        long? Revision,
        SourceRow Source
    );
}
