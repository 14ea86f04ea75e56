using Xunit.Abstractions;

namespace FamilyEstimates.Tests;

/// <summary>The simulated population, reconstructed once for all the tests.</summary>
public sealed class ReconstructedSimulation : IDisposable
{
    public ReconstructedSimulation() => Box.WriteAll("in", Truth.Files()).Run("reconstruct @in").Succeeds();

    internal SimulatedWomen Truth { get; } = new();

    internal Sandbox Box { get; } = new();

    public void Dispose() => Box.Dispose();
}

public sealed class ReconstructionRecoveryTests(ReconstructedSimulation run, ITestOutputHelper output)
    : IClassFixture<ReconstructedSimulation>
{
    /// <summary>
    /// Each schedule, in each ten years of age, gives the events that the true rates would give on the same women.
    /// </summary>
    [Theory]
    [InlineData("mortality.csv", "death")]
    [InlineData("transitions.csv", null)]
    [InlineData("fertility.csv", "birth")]
    [InlineData("emigration.csv", "emigration")]
    public void The_known_rates_are_recovered_within_sampling_error(string file, string? exit)
    {
        var byParity = exit is "birth" or "emigration";
        var rates = Rates(file).ToDictionary(row => (Cell(row), exit ?? row["to"]), row => row.Number("rate"));
        var women = Rates("women.csv")
            .Where(row => row["year"] != "2011" && row.Number("age") < SimulatedWomen.LastAge)
            .GroupBy(row => Cell(row) with { Parity = byParity ? Cell(row).Parity : 0 }, row => row.Number("women"))
            .ToDictionary(cell => cell.Key, cell => cell.Sum());
        var groups = (
            from cell in women
            from what in exit is null ? ["single", "common_law", "married", "divorced", "widowed"] : new[] { exit }
            let key = cell.Key
            let truth = Enumerable
                .Range(key.Age, 2)
                .Average(age => SimulatedWomen.TrueRate(what, age, key.Status, key.Parity))
            let found = rates.GetValueOrDefault((key, what))
            group (Found: cell.Value * found, Expected: cell.Value * truth) by (
                what,
                key.Status,
                key.Parity,
                key.Age / 10
            ) into band
            select (band.Key, Found: band.Sum(cell => cell.Found), Expected: band.Sum(cell => cell.Expected))
        )
            .Where(band => band.Expected > 50)
            .ToList();

        var errors = groups.ConvertAll(band => (band.Key, Z: (band.Found - band.Expected) / Math.Sqrt(band.Expected)));
        var spread = Math.Sqrt(errors.Average(band => band.Z * band.Z));
        var ratio = groups.Sum(band => band.Found) / groups.Sum(band => band.Expected);
        output.WriteLine(
            $"{file}: {groups.Count} groups, largest z {errors.Max(band => Math.Abs(band.Z)):F2}, "
                + $"root mean square {spread:F2}, ratio {ratio:F4}"
        );
        errors.Should().HaveCountGreaterThan(5).And.OnlyContain(band => Math.Abs(band.Z) < 4);
        spread.Should().BeLessThan(1.5);
        ratio.Should().BeApproximately(1, 4 / Math.Sqrt(groups.Sum(band => band.Expected)));
    }

    [Theory]
    [InlineData("women.csv")]
    [InlineData("population.csv")]
    public void Both_censuses_are_met_exactly(string file)
    {
        foreach (var year in new[] { 2001, 2011 })
        {
            Rates(file)
                .Where(row => row.Number("year") == year && row.Number("women") != 0)
                .ToDictionary(row => (Cell(row).Age, row["status"], Cell(row).Parity), row => row.Number("women"))
                .Should()
                .Equal(run.Truth.Women(year).ToDictionary(cell => cell.Key, cell => (double)cell.Value));
        }
    }

    [Fact]
    public void The_women_of_a_year_with_no_census_are_close_to_the_true_ones()
    {
        var truth = run.Truth.Women(2006);
        var misplaced = Rates("women.csv")
            .Where(row => row["year"] == "2006")
            .Sum(row =>
                Math.Abs(
                    row.Number("women") - truth.GetValueOrDefault((Cell(row).Age, row["status"], Cell(row).Parity))
                )
            );
        output.WriteLine($"Absolute errors in 2006: {misplaced:F0} of {truth.Values.Sum()} women");
        misplaced.Should().BeLessThan(0.025 * truth.Values.Sum());
    }

    [Fact]
    public void Every_age_and_status_has_a_death_rate_and_the_last_age_a_positive_one()
    {
        Rates("mortality.csv")
            .Should()
            .HaveCount(10 * 87 * 5)
            .And.OnlyContain(row => row.Number("rate") > 0 || row["age"] != "85");
        Rates("women.csv").Should().OnlyContain(row => row.Number("women") >= 0);
    }

    [Fact]
    public void Child_presence_is_survival_times_the_share_with_their_mother()
    {
        foreach (var rows in Rates("child_presence.csv").GroupBy(row => (int)row.Number("age")))
        {
            var hazard = Enumerable
                .Range(0, rows.Key + 1)
                .Sum(age => SimulatedWomen.TrueRate("death", age, "single", 0) * (age == rows.Key ? 0.5 : 1));
            rows.Average(row => row.Number("probability"))
                .Should()
                .BeApproximately(Math.Exp(-hazard) * SimulatedWomen.WithMother(rows.Key), 0.002);
        }
    }

    [Fact]
    public void The_rates_folder_feeds_the_status_table_and_the_projection_as_it_is()
    {
        run.Box.Run("status-table @in/rates --out @table").Succeeds();
        run.Box.Run("project @in/rates --to 2031 --out @projection").Succeeds();
    }

    /// <summary>With FAMEST_UPDATE_EXAMPLE set, this writes the example anew.</summary>
    [Fact]
    public void The_shipped_example_is_this_simulation()
    {
        foreach (var (name, text) in run.Truth.Files())
        {
            var path = Repository.ReferenceData($"examples/family-chain/observed/{name}");
            if (Environment.GetEnvironmentVariable("FAMEST_UPDATE_EXAMPLE") is not null)
                File.WriteAllText(path, text);
            File.ReadAllText(path).Should().Be(text);
        }
    }

    private static (int Year, int Age, string Status, int Parity) Cell(Row row) =>
        (
            (int)row.Number("year"),
            (int)row.Number("age"),
            row.GetValueOrDefault("from") ?? row["status"],
            row.ContainsKey("parity") ? (int)row.Number("parity") : 0
        );

    private List<Row> Rates(string file) => run.Box.Table($"in/rates/{file}");
}
