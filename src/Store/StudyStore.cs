using System.Globalization;
using Dapper;
using FamilyEstimates.Domain;
using Microsoft.Data.Sqlite;

namespace FamilyEstimates.Store;

/// <summary>
/// A study's <c>famest.db</c>. Every change is one transaction, on disk before it is acknowledged. The rollback journal
/// keeps the store a single file that can be copied, and writers wait their turn.
/// </summary>
internal sealed class StudyStore(string folder, IReadOnlyList<string>? migrations = null)
{
    public const string FileName = "famest.db";

    private const int WaitSeconds = 120;

    private readonly IReadOnlyList<string> migrations = migrations ?? StoreSchema.Migrations;

    /// <summary>The time that is stored with runs and decisions.</summary>
    public static string Now => DateTime.UtcNow.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);

    public string FilePath { get; } = Path.Combine(folder, FileName);

    /// <summary>Makes a store in memory and drops it, which loads the libraries that a real one will need.</summary>
    public static void Rehearse()
    {
        using SqliteConnection connection = new("Data Source=:memory:");
        connection.Open();
        new StudyStore("").Migrate(connection);
        connection.ExecuteScalar<bool>("SELECT count(*) FROM runs WHERE id = @id", new { id = 0 });
    }

    /// <summary>Reads the store. One that is not there yet is not made for this.</summary>
    public T Read<T>(Func<SqliteConnection, T> query, T ifAbsent) => File.Exists(FilePath) ? Use(query) : ifAbsent;

    public T Write<T>(Func<SqliteConnection, T> change) =>
        Use(connection =>
        {
            using var transaction = connection.BeginTransaction(deferred: false);
            var result = change(connection);
            transaction.Commit();
            Interruption.NoteSaved();
            return result;
        });

    private static SqliteConnection Connect(string path) =>
        new(
            new SqliteConnectionStringBuilder
            {
                DataSource = Path.GetFullPath(path),
                Pooling = false,
                DefaultTimeout = WaitSeconds,
                ForeignKeys = true,
            }.ToString()
        );

    private T Use<T>(Func<SqliteConnection, T> work)
    {
        using var whole = Interruption.Defer();
        try
        {
            using var connection = Connect(FilePath);
            connection.Open();
            connection.Execute("PRAGMA synchronous = EXTRA");
            if (Version(connection) < migrations.Count)
                Migrate(connection);
            return work(connection);
        }
        catch (SqliteException error)
        {
            throw Refusal(Messages.Store.Unusable(error.Message.TrimEnd('.')), Messages.Store.SoundStore);
        }
    }

    private int Version(SqliteConnection connection)
    {
        const string Query = """
            SELECT user_version, application_id, (SELECT count(*) FROM sqlite_master)
            FROM pragma_user_version, pragma_application_id
            """;
        var (version, application, tables) = connection.QuerySingle<(int, int, int)>(Query);
        if (version > migrations.Count)
            throw Refusal(Messages.Store.NewerSchema(version), Messages.Store.Upgrade(migrations.Count));
        if (tables > 0 && application != StoreSchema.ApplicationId)
            throw Refusal(Messages.Store.OtherProgram, Messages.Store.FamestStore);
        return version;
    }

    private void Migrate(SqliteConnection connection)
    {
        using var transaction = connection.BeginTransaction(deferred: false);

        // Another process may have got there first. From here on none can write, so a copy of the store is whole.
        var version = Version(connection);
        if (version == migrations.Count)
            return;
        if (version > 0)
            BackUp(version);
        foreach (var step in migrations.Skip(version))
            connection.Execute(step);
        connection.Execute(
            $"PRAGMA application_id = {StoreSchema.ApplicationId}; PRAGMA user_version = {migrations.Count}"
        );
        transaction.Commit();
    }

    private void BackUp(int version)
    {
        var backup = $"{FilePath}.v{version}.backup";
        var partial = backup + ".partial";
        File.Delete(partial);
        CopyTo(partial);
        File.Move(partial, backup, overwrite: true);
    }

    private void CopyTo(string path)
    {
        using var source = Connect(FilePath);
        using var copy = Connect(path);
        source.Open();
        source.BackupDatabase(copy);
    }

    private InvalidInputException Refusal(Phrase found, Phrase expected) =>
        new(new Fault(new(FilePath), null, found, expected));
}
