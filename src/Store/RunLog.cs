using System.IO.Compression;
using Dapper;
using FamilyEstimates.Domain;
using Microsoft.Data.Sqlite;

namespace FamilyEstimates.Store;

/// <summary>A stored run, with its estimate for the last year.</summary>
internal sealed record RunRecord(
    long Id,
    string CreatedUtc,
    string Command,
    string Version,
    string Language,
    long LastDecision,
    long LastYear,
    double Families
);

/// <summary>
/// The runs of a study. Each keeps its inputs and outputs whole, and a file that several share is stored once.
/// </summary>
internal sealed class RunLog(StudyStore store)
{
    private const string Columns = """
        id, created_utc AS CreatedUtc, command, version, language, last_decision AS LastDecision,
        last_year AS LastYear, families
        """;

    public List<RunRecord> All() =>
        store.Read(connection => connection.Query<RunRecord>($"SELECT {Columns} FROM runs ORDER BY id").AsList(), []);

    public RunRecord Find(long id)
    {
        var runs = All();
        if (runs.Find(run => run.Id == id) is { } found)
            return found;
        var expected = runs switch
        {
            [] => Messages.Store.NoRunsYet,
            [var only] => Messages.Store.OnlyRun(only.Id),
            _ => Messages.Store.RunBetween(runs[0].Id, runs[^1].Id),
        };
        throw new InvalidInputException(new Fault(new(store.FilePath), null, Messages.Store.NoRun(id), expected));
    }

    /// <summary>Stores a run in one transaction, and gives its number. It is not stored if the last step fails.</summary>
    public long Save(RunRecord run, RunContents contents, Action? lastStep = null) =>
        store.Write(connection =>
        {
            connection.Execute(
                """
                INSERT INTO runs (created_utc, command, version, language, last_decision, last_year, families)
                VALUES (@CreatedUtc, @Command, @Version, @Language, @LastDecision, @LastYear, @Families)
                """,
                run
            );
            var id = connection.ExecuteScalar<long>("SELECT last_insert_rowid()");
            SaveFiles(connection, id, "input", [.. contents.Inputs]);
            SaveFiles(connection, id, "output", [.. contents.Outputs]);
            SaveSettings(connection, id, contents.Settings);
            SaveAccounts(connection, id, contents.Accounts);
            lastStep?.Invoke();
            return id;
        });

    public List<StoredFile> Outputs(long run) => Files(run, "output");

    public List<StoredFile> Inputs(long run) => Files(run, "input");

    /// <summary>The settings that were in force, flags included.</summary>
    public Dictionary<string, object> Settings(long run)
    {
        const string Query = "SELECT name, value FROM run_settings WHERE run = @run";
        var settings = store.Read(connection => connection.Query<(string Name, string Json)>(Query, new { run }), []);
        return settings.ToDictionary(setting => setting.Name, setting => SettingJson.Read(setting.Json));
    }

    private static void SaveSettings(
        SqliteConnection connection,
        long run,
        IReadOnlyDictionary<string, object> settings
    )
    {
        var rows = settings.Select(setting => new
        {
            run,
            setting.Key,
            Json = SettingJson.Write(setting.Value),
        });
        connection.Execute("INSERT INTO run_settings VALUES (@run, @Key, @Json)", rows);
    }

    private static void SaveAccounts(SqliteConnection connection, long run, IEnumerable<StoredAccount> accounts)
    {
        const string Statement = """
            INSERT INTO run_components VALUES (@run, @Year, @Region, @Opening, @Marriages, @Divorces, @Deaths,
                @Immigration, @Emigration, @InterprovincialIn, @InterprovincialOut, @Unregistered, @Closing)
            """;
        var rows = accounts.Select(account => new
        {
            run,
            account.Year,
            account.Region,
            account.Opening,
            account.Marriages,
            account.Divorces,
            account.Deaths,
            account.Immigration,
            account.Emigration,
            account.InterprovincialIn,
            account.InterprovincialOut,
            account.Unregistered,
            account.Closing,
        });
        connection.Execute(Statement, rows);
    }

    private static void SaveFiles(SqliteConnection connection, long run, string kind, List<StoredFile> files)
    {
        var unseen = files.DistinctBy(file => file.Sha256).Where(file => !IsStored(connection, file.Sha256));
        var zipping = unseen.Select(file => (File: file, Zipped: Task.Run(() => Zip(file.Content)))).ToList();
        foreach (var (file, zipped) in zipping)
        {
            var row = new
            {
                file.Sha256,
                file.Length,
                Gzip = zipped.GetAwaiter().GetResult(),
            };
            connection.Execute("INSERT INTO files VALUES (@Sha256, @Length, @Gzip)", row);
        }

        var uses = files.ConvertAll(file => new
        {
            run,
            kind,
            file.Name,
            file.Sha256,
        });
        connection.Execute("INSERT INTO run_files VALUES (@run, @kind, @Name, @Sha256)", uses);
    }

    private static bool IsStored(SqliteConnection connection, string sha256) =>
        connection.ExecuteScalar<bool>("SELECT count(*) FROM files WHERE sha256 = @sha256", new { sha256 });

    private static byte[]? Zip(byte[]? content)
    {
        if (content is null)
            return null;
        using MemoryStream zipped = new();
        using (GZipStream gzip = new(zipped, CompressionLevel.Fastest))
            gzip.Write(content);
        return zipped.ToArray();
    }

    private static byte[] Unzip(byte[] zipped, long length)
    {
        var content = new byte[length];
        using GZipStream gzip = new(new MemoryStream(zipped), CompressionMode.Decompress);
        gzip.ReadExactly(content);
        return content;
    }

    private List<StoredFile> Files(long run, string kind)
    {
        const string Query = """
            SELECT name, sha256, bytes, gzip FROM run_files JOIN files USING (sha256)
            WHERE run = @run AND kind = @kind ORDER BY name
            """;
        var rows = store.Read(
            connection =>
                connection.Query<(string Name, string Sha256, long Bytes, byte[]? Gzip)>(Query, new { run, kind }),
            []
        );
        List<StoredFile> files = [];
        foreach (var (name, sha256, bytes, gzip) in rows)
            files.Add(new(name, sha256, bytes, gzip is null ? null : Unzip(gzip, bytes)));
        return files;
    }
}
