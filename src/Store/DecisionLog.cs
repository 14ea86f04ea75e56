using System.Text.Json.Nodes;
using Dapper;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using Microsoft.Data.Sqlite;

namespace FamilyEstimates.Store;

/// <summary>One line of the history. A null decision withdraws the household's earlier one.</summary>
internal sealed record DecisionEntry(
    int Year,
    string Household,
    Decision? Decision,
    string Reviewer,
    string Note,
    string CreatedUtc
)
{
    /// <summary>Its place in the history, once stored.</summary>
    public long Id { get; init; }

    /// <summary>The entry that this one takes back.</summary>
    public long? Undoes { get; init; }
}

/// <summary>
/// The reviewers' decisions, as an append-only history. A household's last entry is the one in force.
/// </summary>
internal sealed class DecisionLog(StudyStore store)
{
    public List<DecisionEntry> History() => store.Read(ReadHistory, []);

    /// <summary>The decisions of one year's roster that stand at the end of a history.</summary>
    public static Dictionary<string, Decision> InForce(IEnumerable<DecisionEntry> history, int year) =>
        history
            .Where(entry => entry.Year == year)
            .GroupBy(entry => entry.Household)
            .Select(entries => entries.Last())
            .Where(entry => entry.Decision is not null)
            .ToDictionary(entry => entry.Household, entry => entry.Decision!);

    /// <summary>
    /// Adds entries, all or none. Each names the last entry of its household that its author had seen, 0 for none. If
    /// another has come since, nothing is stored and the result is those that were overtaken.
    /// </summary>
    public List<DecisionEntry> Append(IReadOnlyList<(DecisionEntry Entry, long LastSeen)> changes) =>
        store.Write(connection =>
        {
            var overtaken = changes
                .Where(change => LastOf(connection, change.Entry) != change.LastSeen)
                .Select(change => change.Entry)
                .ToList();
            if (overtaken.Count == 0)
                Insert(connection, changes.Select(change => change.Entry));
            return overtaken;
        });

    private static List<DecisionEntry> ReadHistory(SqliteConnection connection)
    {
        const string Query = """
            SELECT id, year, household, grouping, fingerprint, undoes, reviewer, note, created_utc AS CreatedUtc
            FROM decisions ORDER BY id
            """;
        return [.. connection.Query<DecisionRow>(Query).Select(row => row.ToEntry())];
    }

    private static void Insert(SqliteConnection connection, IEnumerable<DecisionEntry> entries)
    {
        const string Statement = """
            INSERT INTO decisions (year, household, grouping, fingerprint, undoes, reviewer, note, created_utc)
            VALUES (@Year, @Household, @Grouping, @Fingerprint, @Undoes, @Reviewer, @Note, @CreatedUtc)
            """;
        connection.Execute(Statement, entries.Select(DecisionRow.Of));
    }

    private static long LastOf(SqliteConnection connection, DecisionEntry entry) =>
        connection.ExecuteScalar<long>(
            "SELECT coalesce(max(id), 0) FROM decisions WHERE year = @Year AND household = @Household",
            new { entry.Year, entry.Household }
        );

    private static string ToJson(Decision decision) =>
        new JsonArray([.. decision.Persons.Select(ToJson)]).ToJsonString();

    private static JsonObject ToJson(DecidedPerson person) =>
        new()
        {
            ["person"] = person.Person,
            ["census_family"] = person.CensusFamily,
            ["role"] = person.Role.Code(),
        };

    private static List<DecidedPerson> FromJson(string json) =>
        [.. JsonNode.Parse(json)!.AsArray().Select(person => PersonOf(person!))];

    private static DecidedPerson PersonOf(JsonNode json) =>
        new((string)json["person"]!, (string?)json["census_family"], Codes.Parse<FamilyRole>((string)json["role"]!));

    /// <summary>An entry as the table holds it.</summary>
    private sealed class DecisionRow
    {
        public long Id { get; init; }

        public int Year { get; init; }

        public required string Household { get; init; }

        public string? Grouping { get; init; }

        public string? Fingerprint { get; init; }

        public long? Undoes { get; init; }

        public required string Reviewer { get; init; }

        public required string Note { get; init; }

        public required string CreatedUtc { get; init; }

        public static DecisionRow Of(DecisionEntry entry) =>
            new()
            {
                Year = entry.Year,
                Household = entry.Household,
                Grouping = entry.Decision is null ? null : ToJson(entry.Decision),
                Fingerprint = entry.Decision?.Fingerprint,
                Undoes = entry.Undoes,
                Reviewer = entry.Reviewer,
                Note = entry.Note,
                CreatedUtc = entry.CreatedUtc,
            };

        public DecisionEntry ToEntry()
        {
            Decision? decision = Grouping is null ? null : new(FromJson(Grouping), Fingerprint);
            return new(Year, Household, decision, Reviewer, Note, CreatedUtc) { Id = Id, Undoes = Undoes };
        }
    }
}
