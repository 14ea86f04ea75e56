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

/// <summary>The reviewers' decisions, as an append-only history. A household's last entry is the one in force.</summary>
internal sealed class DecisionLog(StudyStore store)
{
    public List<DecisionEntry> History() =>
        store.Read(
            connection =>
                connection
                    .Query<(
                        long Id,
                        int Year,
                        string Household,
                        string? Grouping,
                        string? Fingerprint,
                        long? Undoes,
                        string Reviewer,
                        string Note,
                        string Time
                    )>(
                        "SELECT id, year, household, grouping, fingerprint, undoes, reviewer, note, created_utc FROM decisions ORDER BY id"
                    )
                    .Select(row => new DecisionEntry(
                        row.Year,
                        row.Household,
                        row.Grouping is null ? null : new(FromJson(row.Grouping), row.Fingerprint),
                        row.Reviewer,
                        row.Note,
                        row.Time
                    )
                    {
                        Id = row.Id,
                        Undoes = row.Undoes,
                    })
                    .ToList(),
            []
        );

    /// <summary>The decisions of one year's roster that stand at the end of a history.</summary>
    public static Dictionary<string, Decision> InForce(IEnumerable<DecisionEntry> history, int year) =>
        history
            .Where(entry => entry.Year == year)
            .GroupBy(entry => entry.Household)
            .Select(entries => entries.Last())
            .Where(entry => entry.Decision is not null)
            .ToDictionary(entry => entry.Household, entry => entry.Decision!);

    /// <summary>
    /// Adds entries, all or none. Each names the last entry of its household that its author had seen, 0 for none. If another
    /// has come since, nothing is stored and the result is those that were overtaken.
    /// </summary>
    public List<DecisionEntry> Append(IReadOnlyList<(DecisionEntry Entry, long LastSeen)> changes) =>
        store.Write(connection =>
        {
            var overtaken = changes
                .Where(change => LastOf(connection, change.Entry) != change.LastSeen)
                .Select(change => change.Entry)
                .ToList();
            if (overtaken.Count > 0)
                return overtaken;
            connection.Execute(
                """
                INSERT INTO decisions (year, household, grouping, fingerprint, undoes, reviewer, note, created_utc)
                VALUES (@Year, @Household, @Grouping, @Fingerprint, @Undoes, @Reviewer, @Note, @CreatedUtc)
                """,
                changes
                    .Select(change => change.Entry)
                    .Select(entry => new
                    {
                        entry.Year,
                        entry.Household,
                        Grouping = entry.Decision is null ? null : ToJson(entry.Decision),
                        entry.Decision?.Fingerprint,
                        entry.Undoes,
                        entry.Reviewer,
                        entry.Note,
                        entry.CreatedUtc,
                    })
            );
            return [];
        });

    private static long LastOf(SqliteConnection connection, DecisionEntry entry) =>
        connection.ExecuteScalar<long>(
            "SELECT coalesce(max(id), 0) FROM decisions WHERE year = @Year AND household = @Household",
            new { entry.Year, entry.Household }
        );

    private static string ToJson(Decision decision) =>
        new JsonArray([
            .. decision.Persons.Select(person => new JsonObject
            {
                ["person"] = person.Person,
                ["census_family"] = person.CensusFamily,
                ["role"] = person.Role.Code(),
            }),
        ]).ToJsonString();

    private static List<DecidedPerson> FromJson(string json) =>
        [
            .. JsonNode
                .Parse(json)!
                .AsArray()
                .Select(person => new DecidedPerson(
                    (string)person!["person"]!,
                    (string?)person["census_family"],
                    Codes.Parse<FamilyRole>((string)person["role"]!)
                )),
        ];
}
