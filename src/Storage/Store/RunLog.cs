using System.IO.Compression;
using System.Text.Json;
using Dapper;
using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using Microsoft.Data.Sqlite;

namespace FamilyEstimates.Storage;

/// <summary>A stored run, with its estimate for the last year.</summary>
internal sealed record StoredRun(long Id, string CreatedUtc, string Command, string Version, string Language, long LastDecision, long LastYear, double Families);

/// <summary>The runs of a study. Each keeps its inputs and outputs whole, and a file that several share is stored once.</summary>
internal sealed class RunLog(StudyStore store)
{
    private const string Columns = "id, created_utc AS CreatedUtc, command, version, language, last_decision AS LastDecision, last_year AS LastYear, families";

    public List<StoredRun> All() => store.Read(connection => connection.Query<StoredRun>($"SELECT {Columns} FROM runs ORDER BY id").AsList(), []);

    public StoredRun Find(long id)
    {
        var runs = All();
        return runs.Find(run => run.Id == id) ?? throw new InvalidInputException(
            new Fault(new(store.FilePath), null, $"no run {id}", runs.Count == 0 ? "a stored run; this study has none yet" : $"a run from {runs[0].Id} to {runs[^1].Id}"));
    }

    /// <summary>Stores a run in one transaction, and gives its number.</summary>
    public long Save(StoredRun run, StudyFiles inputs, IReadOnlyDictionary<string, byte[]> outputs, IEnumerable<FamilyAccount> accounts) => store.Write(connection =>
    {
        connection.Execute(
            """
            INSERT INTO runs (created_utc, command, version, language, last_decision, last_year, families)
            VALUES (@CreatedUtc, @Command, @Version, @Language, @LastDecision, @LastYear, @Families)
            """, run);
        var id = connection.ExecuteScalar<long>("SELECT last_insert_rowid()");
        foreach (var file in inputs.Tables.Values) SaveFile(connection, id, "input", file);
        foreach (var (name, content) in outputs) SaveFile(connection, id, "output", new(name, content));
        connection.Execute("INSERT INTO run_settings VALUES (@id, @Key, @Json)", inputs.Settings.Select(setting => new { id, setting.Key, Json = Json(setting.Value.Value) }));
        connection.Execute(
            """
            INSERT INTO run_components VALUES (@id, @Year, @Region, @Opening, @Marriages, @Divorces, @Deaths, @Immigration, @Emigration,
                @InterprovincialIn, @InterprovincialOut, @Unregistered, @Closing)
            """,
            accounts.Select(account => new
            {
                id,
                account.Year,
                account.Region,
                account.Opening,
                account.Flows.Marriages,
                account.Flows.Divorces,
                account.Flows.Deaths,
                account.Flows.Immigration,
                account.Flows.Emigration,
                account.Flows.InterprovincialIn,
                account.Flows.InterprovincialOut,
                account.Flows.Unregistered,
                account.Closing,
            }));
        return id;
    });

    public List<InputFile> Outputs(long run) => Files(run, "output");

    /// <summary>The study as the run saw it, with the settings that were in force.</summary>
    public StudyFiles Inputs(long run)
    {
        var files = Files(run, "input").ToDictionary(file => file.Name);
        var settings = store.Read(connection => connection.Query<(string Name, string Json)>("SELECT name, value FROM run_settings WHERE run = @run", new { run }).AsList(), []);
        return StudyFiles.Of(files.Keys, name => files[name], new()) with
        {
            Settings = settings.ToDictionary(setting => setting.Name, setting => new Setting(FromJson(JsonElement.Parse(setting.Json)), 0)),
        };
    }

    private static void SaveFile(SqliteConnection connection, long run, string kind, InputFile file)
    {
        var sha256 = file.Sha256;
        if (!connection.ExecuteScalar<bool>("SELECT count(*) FROM files WHERE sha256 = @sha256", new { sha256 }))
            connection.Execute("INSERT INTO files VALUES (@sha256, @Length, @gzip)", new { sha256, file.Length, gzip = file.Content is null ? null : Zip(file.Content) });
        connection.Execute("INSERT INTO run_files VALUES (@run, @kind, @Name, @sha256)", new { run, kind, file.Name, sha256 });
    }

    private static byte[] Zip(byte[] content)
    {
        using MemoryStream zipped = new();
        using (GZipStream gzip = new(zipped, CompressionLevel.Fastest)) gzip.Write(content);
        return zipped.ToArray();
    }

    private static string Json(object value) => value switch
    {
        List<object> items => $"[{string.Join(',', items.Select(Json))}]",
        string text => $"\"{JsonEncodedText.Encode(text)}\"",
        double number when !double.IsFinite(number) => $"\"{Setting.Show(number)}\"",
        _ => Setting.Show(value),
    };

    private static object FromJson(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Array => json.EnumerateArray().Select(FromJson).ToList(),
        JsonValueKind.String => json.GetString()!,
        JsonValueKind.Number => json.GetDouble(),
        _ => json.GetBoolean(),
    };

    private List<InputFile> Files(long run, string kind) => store.Read(
        connection => connection.Query<(string Name, string Sha256, long Bytes, byte[]? Gzip)>(
            "SELECT name, sha256, bytes, gzip FROM run_files JOIN files USING (sha256) WHERE run = @run AND kind = @kind ORDER BY name", new { run, kind })
            .Select(file => file.Gzip is null ? InputFile.Absent(file.Name, file.Sha256) : new InputFile(file.Name, Unzip(file.Gzip, file.Bytes))).ToList(),
        []);

    private static byte[] Unzip(byte[] zipped, long length)
    {
        var content = new byte[length];
        using GZipStream gzip = new(new MemoryStream(zipped), CompressionMode.Decompress);
        gzip.ReadExactly(content);
        return content;
    }
}
