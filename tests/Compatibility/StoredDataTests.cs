using System.Globalization;
using System.Security.Cryptography;

namespace FamilyEstimates.Tests;

/// <summary>A study, decisions and rates that the released build used still work, and give its figures.</summary>
public sealed class StoredDataTests : IDisposable
{
    private readonly Sandbox box = Release.Copy();

    [Fact]
    public void The_stored_runs_are_listed() => ListedRuns().Should().Equal(ReleasedRuns());

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_stored_run_is_written_again_byte_for_byte(int run) => ShouldWriteAgain(run);

    [Fact]
    public void Two_stored_runs_compare_as_they_did()
    {
        box.Run("compare @study 1 2 --out @compare").Succeeds();

        ShouldHaveReleasedFigures("compare/compare.csv");
    }

    [Fact]
    public void The_study_and_its_stored_decisions_give_the_same_estimate()
    {
        box.Run("estimate @study --out @run-2").Succeeds();

        ShouldHaveReleasedFigures("run-2/components.csv");
        ShouldHaveReleasedFigures("run-2/breakdown.csv");
        ShouldHaveReleasedFigures("run-2/families.csv");
    }

    [Fact]
    public void The_study_gives_the_same_backtest()
    {
        box.Run("backtest @study --out @run-3").Succeeds();

        ShouldHaveReleasedFigures("run-3/closure.csv");
    }

    [Fact]
    public void The_decisions_in_force_keep_their_groupings_reviewers_and_notes()
    {
        box.Run("review export @study @today.csv").Succeeds();

        string[] columns =
        [
            "year",
            "household",
            "person",
            "status",
            "census_family",
            "role",
            "reviewer",
            "note",
            "fingerprint",
            "revision",
        ];
        Cells("today.csv", columns).Should().Equal(Cells("decisions.csv", columns));
        box.Text("today.csv").Should().Contain("Replaces the first answer").And.NotContain("First answer");
    }

    [Fact]
    public void A_decisions_file_replays_on_the_roster()
    {
        box.Run("recode @study/survey/1977.csv --decisions @decisions.csv --out @recode").Succeeds();

        ShouldHaveReleasedFigures("recode/persons.csv");
    }

    [Fact]
    public void A_decisions_file_imports_into_the_study_that_it_came_from()
    {
        box.Run("review import @study @decisions.csv").Succeeds();
        box.Run("estimate @study --out @run-2").Succeeds();

        ShouldHaveReleasedFigures("run-2/families.csv");
    }

    [Fact]
    public void An_answer_by_number_in_a_released_sheet_is_the_grouping_that_it_listed()
    {
        box.Replace("decisions.csv", "3 = [1: 2 3],,", "3 = [1: 2 3],3,");

        box.Run("review import @study @decisions.csv").Succeeds();

        box.Run("review export @study @today.csv").Succeeds();
        var household = box.Table("today.csv").Where(row => row["household"] == "7");
        household.Select(row => row["role"]).Should().Equal("head", "child", "child", "none");
    }

    [Fact]
    public void A_new_run_joins_the_stored_ones_and_harms_none()
    {
        box.Replace("study/deaths.csv", "married,90", "married,100");

        box.Run("estimate @study").Succeeds();

        ListedRuns().Should().HaveCount(4).And.StartWith(ReleasedRuns());
        ShouldWriteAgain(1);
        box.Run("compare @study 2 4 --out @compare").Succeeds();
        var total = box.Table("compare/compare.csv")
            .Single(row =>
                (row["year"], row["region"], row["characteristic"], row["cause"])
                == ("1977", "total", "total", "deaths.csv")
            );
        total
            .Number("part")
            .Should()
            .BeApproximately(-8, 1e-6, "each of ten more deaths of old married men ends 0.8 of a family");
    }

    [Theory]
    [InlineData("status-table @rates --out @status-table", "status-table/expectancies.csv")]
    [InlineData("project @rates --to 2008 --out @project", "project/families.csv")]
    public void A_rates_folder_gives_the_same_figures(string command, string table)
    {
        box.Run(command).Succeeds();

        ShouldHaveReleasedFigures(table);
    }

    public void Dispose() => box.Dispose();

    private static string[] ReleasedRuns() => File.ReadAllLines(Release.PathOf("runs.txt"));

    private IEnumerable<string> ListedRuns() =>
        from line in box.Run("runs @study").Succeeds().Out.Split('\n')
        let words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        where words is [var first, ..] && first.All(char.IsAsciiDigit)
        select string.Join(' ', words);

    private IEnumerable<string> Cells(string table, string[] columns) =>
        box.Table(table).Select(row => string.Join('|', columns.Select(column => row[column])));

    private void ShouldWriteAgain(int run)
    {
        var folder = $"run-{run}";
        box.Run($"runs @study {run} --out @{folder}").Succeeds();

        var written = Directory
            .GetFiles(box[folder])
            .Select(path =>
                $"{Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)))}  {folder}/{Path.GetFileName(path)}"
            );
        var released = File.ReadLines(Release.PathOf("outputs.sha256"))
            .Where(line => line.Contains($" {folder}/", StringComparison.Ordinal));
        written.Should().NotBeEmpty().And.BeEquivalentTo(released);
    }

    /// <summary>Every released row is there, in order. Rows and columns may have been added.</summary>
    private void ShouldHaveReleasedFigures(string table)
    {
        var released = box.Table($"figures/{table}");
        released.Should().NotBeEmpty();

        Queue<Row> today = new(box.Table(table));
        foreach (var row in released)
        {
            while (today.Count > 0 && !Agrees(row, today.Peek()))
                today.Dequeue();
            today.TryDequeue(out _).Should().BeTrue($"{table} had the row {string.Join(',', row.Values)}");
        }
    }

    private static bool Agrees(Row released, Row today) =>
        released.All(cell =>
            today.TryGetValue(cell.Key, out var value) && (value == cell.Value || AreClose(cell.Value, value))
        );

    /// <summary>Sums taken in another order differ in their last digits.</summary>
    private static bool AreClose(string released, string today) =>
        double.TryParse(released, CultureInfo.InvariantCulture, out var expected)
        && double.TryParse(today, CultureInfo.InvariantCulture, out var actual)
        && Math.Abs(actual - expected) <= 1e-9 * Math.Max(1, Math.Abs(expected));
}
