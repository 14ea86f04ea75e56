using Dapper;
using FamilyEstimates.Domain;
using FamilyEstimates.Store;
using Microsoft.Data.Sqlite;

namespace FamilyEstimates.Tests;

public sealed class StoreTests : IDisposable
{
    private readonly Sandbox box = new Sandbox().WriteAll("s", Studies.TwoProvinces);

    public StoreTests() => box.Run("estimate @s").Succeeds();

    [Fact]
    public void A_migration_backs_the_store_up_first_and_keeps_its_runs()
    {
        StudyStore newer = new(box["s"], [.. StoreSchema.Migrations, "ALTER TABLE runs ADD COLUMN label TEXT"]);

        new RunLog(newer).All().Should().ContainSingle();

        (Ask<int>("famest.db", "PRAGMA user_version"), Ask<int>("famest.db.v1.backup", "PRAGMA user_version"))
            .Should()
            .Be((2, 1));
        Ask<int>("famest.db.v1.backup", "SELECT count(*) FROM runs").Should().Be(1);
    }

    [Fact]
    public void A_migration_that_fails_changes_nothing()
    {
        var before = File.ReadAllBytes(box["s/famest.db"]);

        new RunLog(new(box["s"], [.. StoreSchema.Migrations, "DELETE FROM run_components; not SQL"]))
            .Invoking(log => log.All())
            .Should()
            .Throw<InvalidInputException>();

        File.ReadAllBytes(box["s/famest.db"]).Should().Equal(before);
    }

    [Theory]
    [InlineData("PRAGMA user_version = 99", "from a newer famest")]
    [InlineData("PRAGMA application_id = 7", "another program")]
    public void A_store_that_is_not_ours_to_change_is_refused_untouched(string change, string message)
    {
        Ask<int>("famest.db", change);
        var before = File.ReadAllBytes(box["s/famest.db"]);

        box.Run("estimate @s").Refuses(message);

        File.ReadAllBytes(box["s/famest.db"]).Should().Equal(before);
    }

    [Fact]
    public void A_full_disk_leaves_the_store_as_it_was()
    {
        StudyStore store = new(box["s"]);

        store
            .Invoking(full =>
                full.Write(connection =>
                    connection.Execute("PRAGMA max_page_count = 1")
                    + connection.Execute(
                        "DELETE FROM run_components; INSERT INTO files VALUES ('big', 0, zeroblob(9000000))"
                    )
                )
            )
            .Should()
            .Throw<InvalidInputException>()
            .WithMessage("*disk is full*");

        (
            Ask<string>("famest.db", "PRAGMA integrity_check"),
            Ask<int>("famest.db", "SELECT count(*) FROM run_components")
        )
            .Should()
            .Be(("ok", 3));
    }

    [Fact]
    public void Decisions_cannot_be_changed_or_removed()
    {
        box.Write("d.csv", "household,person,census_family,role\n3,1,,none").Run("review import @s @d.csv").Succeeds();

        foreach (var change in new[] { "DELETE FROM decisions", "UPDATE decisions SET note = 'x'" })
        {
            this.Invoking(test => test.Ask<int>("famest.db", change))
                .Should()
                .Throw<SqliteException>()
                .WithMessage("*append-only*");
        }
    }

    [Fact]
    public async Task Runs_at_once_on_a_new_store_are_all_kept()
    {
        File.Delete(box["s/famest.db"]);

        var outcomes = await Task.WhenAll(
            Enumerable
                .Range(0, 4)
                .Select(_ => Task.Factory.StartNew(() => box.Run("estimate @s"), TaskCreationOptions.LongRunning))
        );

        outcomes.Should().AllSatisfy(outcome => outcome.Succeeds());
        Ask<int>("famest.db", "SELECT count(*) FROM run_components").Should().Be(4 * 3);
        Directory.GetFiles(box["s/out"], ".*").Should().BeEmpty();
    }

    public void Dispose() => box.Dispose();

    private T? Ask<T>(string file, string sql)
    {
        using SqliteConnection connection = new($"Data Source={box["s/" + file]};Pooling=false");
        return connection.ExecuteScalar<T>(sql);
    }
}
