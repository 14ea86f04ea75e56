using System.Security.Cryptography;
using Dapper;
using Microsoft.Data.Sqlite;

namespace FamilyEstimates.Tests;

public sealed class AnnualRunTests : IDisposable
{
    private readonly Sandbox box = new();

    [Fact]
    public void Canada_has_5_708_630_families_in_1976()
    {
        box.Run("init @s --example canada-1971-1976").Succeeds();

        box.Run("estimate @s")
            .Succeeds()
            .Out.Should()
            .Contain("5,708,630")
            .And.Contain(Path.GetFullPath(box["s/out/report.html"]));

        box.Account("total", 1975).Number("closing").Should().BeApproximately(5_708_630, 0.5);
        box.Text("s/out/report.html")
            .Should()
            .ContainAll("5,708,630", "assumed", "7/12", "<svg")
            .And.NotContainAny("src=", "<link", "<script");
    }

    [Fact]
    public void Init_overwrites_nothing()
    {
        box.Write("s/notes.txt", "mine").Run("init @s --example two-provinces").Refuses("not empty");

        Directory.GetFiles(box["s"]).Should().ContainSingle();
    }

    [Fact]
    public void Categories_add_up_to_each_years_total_in_every_region()
    {
        box.WriteAll("s", Studies.Synthetic).Run("estimate @s --method components").Succeeds();

        var closing = box.Table("s/out/components.csv")
            .ToDictionary(row => (row.Number("year") + 1, row["region"]), row => row.Number("closing"));
        var tables = box.Table("s/out/families.csv")
            .Where(row => row["year"] != "2016")
            .GroupBy(row => (row.Number("year"), row["region"], row["characteristic"]))
            .ToList();
        tables.Should().HaveCount(5 * 11 * 8);
        foreach (var table in tables)
        {
            table
                .Sum(row => row.Number("families"))
                .Should()
                .BeApproximately(closing[(table.Key.Item1, table.Key.Item2)], 1e-7);
        }
    }

    [Fact]
    public void The_same_input_gives_the_same_bytes()
    {
        box.WriteAll("s", Studies.TwoProvinces).Run("estimate @s --out @a").Succeeds();
        box.Run("estimate @s --out @b").Succeeds();

        Directory
            .GetFiles(box["a"])
            .Should()
            .HaveCountGreaterThan(4)
            .And.AllSatisfy(path =>
                File.ReadAllBytes(path).Should().Equal(File.ReadAllBytes(box["b/" + Path.GetFileName(path)]), path)
            );
    }

    [Fact]
    public void A_run_is_stored_with_its_hashes_settings_version_and_results()
    {
        box.WriteAll("s", Studies.TwoProvinces).Run("estimate @s").Succeeds();

        using SqliteConnection store = new($"Data Source={box["s/famest.db"]};Pooling=false");
        store.QuerySingle<int>("PRAGMA user_version").Should().Be(1);
        store.QuerySingle<string>("SELECT version FROM runs").Should().MatchRegex(@"^\d+\.\d+\.\d+$");
        store.QuerySingle<string>("SELECT value FROM run_settings WHERE name = 'last_year'").Should().Be("1977");
        store
            .QuerySingle<double>("SELECT closing FROM run_components WHERE region = 'QC'")
            .Should()
            .BeApproximately(10_015.5, 1e-9);
        store
            .QuerySingle<string>("SELECT sha256 FROM run_files WHERE name = 'deaths.csv'")
            .Should()
            .Be(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(box["s/deaths.csv"]))));
    }

    [Fact]
    public void Tables_of_a_survey_that_is_gone_do_not_linger()
    {
        box.WriteAll("s", Studies.TwoProvinces).Run("estimate @s").Succeeds();
        File.Delete(box["s/survey/1977.csv"]);

        box.Run("estimate @s").Succeeds();

        File.Exists(box["s/out/families.csv"]).Should().BeFalse();
    }

    [Fact]
    public void Every_command_that_help_lists_has_examples_of_its_own()
    {
        var commands = box.Run("--help")
            .Succeeds()
            .Out.Split("Main commands:")[1]
            .Split("Examples:")[0]
            .Split('\n')
            .Where(line => line is [' ', ' ', not ' ', ..])
            .Select(line => line.Split(' ')[2]);

        commands
            .Should()
            .StartWith(["estimate", "backtest", "review"])
            .And.Contain("distribute")
            .And.AllSatisfy(name =>
                box.Run($"{name} --help").Succeeds().Out.Split("Examples:")[1].Should().Contain($"famest {name}")
            );
    }

    public void Dispose() => box.Dispose();
}
