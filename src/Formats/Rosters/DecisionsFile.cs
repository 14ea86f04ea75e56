using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>One household's decision as a file gives it. The year and the last entry seen come from <c>review export</c>.</summary>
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

    public Fault Inconsistent(Phrase objection) =>
        new(
            Source,
            "census_family",
            $"a decision for household {Fault.Quote(Household)} that fails a check ({objection.ToString().TrimEnd('.')})",
            "consistent families"
        );
}

/// <summary>Reads a decisions file. A household whose roles are all blank has not been decided, and is passed over.</summary>
internal static class DecisionsFile
{
    private static readonly CellType<int> ReadingNumber = new(
        text => int.TryParse(text, out var number) && number > 0 ? number : null,
        _ => "the number of a reading"
    );

    public static List<FiledDecision> Read(InputFile file, ReadOptions options)
    {
        using var table = TableFile.Open(file, options, "household", "person", "census_family", "role");
        var household = table.Required("household");
        var person = table.Required("person");
        var family = table.Required("census_family");
        var role = table.Required("role");
        var year = table.Optional("year");
        var reviewer = table.Optional("reviewer");
        var note = table.Optional("note");
        var fingerprint = table.Optional("fingerprint");
        var revision = table.Optional("revision");
        var reading = table.Optional("reading");
        var rows = table.Rows(() =>
            table.Name(household) is not { } id
                ? null
                : new Row(
                    year is null ? null : table.Value(year, CellTypes.Year),
                    id,
                    new(
                        table.Text(person),
                        Blank(table.Text(family)),
                        table.Text(role) == "" ? FamilyRole.None : table.Value(role, CellTypes.Role) ?? FamilyRole.None
                    ),
                    table.Text(role) + table.Text(family) + table.Text(reading) != "",
                    table.Text(role) == "",
                    table.Text(reading) == "" ? null : table.Value(reading!, ReadingNumber),
                    table.Text(reviewer),
                    table.ExactText(note),
                    Blank(table.Text(fingerprint)),
                    (long?)table.OptionalNumber(revision, NumberKind.Count),
                    table.Source
                )
        );

        var decided = rows.GroupBy(row => (row.Year, row.Household))
            .Where(same => same.Any(row => row.IsFilled))
            .ToList();
        foreach (
            var row in decided
                .Where(same => same.All(row => row.Reading is null))
                .SelectMany(same => same)
                .Where(row => row.LacksRole)
        )
        {
            options.Findings.Doubt(
                $"{file.Name}, line {row.Source.Line}: person {row.Person.Person} of household {row.Household} has no role, and is taken to be in no family. Type none to confirm it.",
                $"{file.Name}, ligne {row.Source.Line} : la personne {row.Person.Person} du ménage {row.Household} n'a pas de rôle et est tenue pour hors famille. Tapez none pour le confirmer."
            );
        }

        return
        [
            .. decided.Select(same => new FiledDecision(
                same.Key.Year,
                same.Key.Household,
                new(
                    [.. same.Select(row => row.Person)],
                    same.Select(row => row.Fingerprint).FirstOrDefault(known => known is not null)
                ),
                Joined(same.Select(row => row.Reviewer), ", "),
                Joined(same.Select(row => row.Note), "\n"),
                same.Min(row => row.Revision),
                same.First().Source
            )
            {
                Reading = same.Select(row => row.Reading).FirstOrDefault(number => number is not null),
            }),
        ];
    }

    private static string? Blank(string text) => text.Length == 0 ? null : text;

    private static string Joined(IEnumerable<string> texts, string separator) =>
        string.Join(separator, texts.Where(text => text.Length > 0).Distinct());

    private sealed record Row(
        int? Year,
        string Household,
        DecidedPerson Person,
        bool IsFilled,
        bool LacksRole,
        int? Reading,
        string Reviewer,
        string Note,
        string? Fingerprint,
        long? Revision,
        SourceRow Source
    );
}
