using FamilyEstimates.Domain;
using FamilyEstimates.Studies;

namespace FamilyEstimates.Tests;

/// <summary>The study commands' jobs, as a program does them.</summary>
public sealed class LibraryTests : IDisposable
{
    private readonly Sandbox box = TwoRegions.InSandbox();

    [Fact]
    public void An_estimate_gives_its_figures_and_stores_nothing_unasked()
    {
        var study = Study.Open(box["s"], new() { Method = "per_person" });

        var run = study.Estimate();
        run.WriteTo(box["out"]);

        run.Families(2013, "North").Should().BeApproximately(10_240 * 1.05, 1e-8);
        run.Families(2013).Should().BeApproximately((10_240 * 1.05) + (22_720 * 0.98), 1e-8);
        run.Estimates.Should().Contain(new Estimate(2010, "North", "households", 16_000, 16_000, 16_000));
        File.Exists(study.StorePath).Should().BeFalse();
    }

    [Theory]
    [InlineData(2012, "North")]
    [InlineData(2013, "East")]
    public void A_figure_that_was_not_estimated_is_refused(int year, string region) =>
        Study
            .Open(box["s"])
            .Estimate()
            .Invoking(run => run.Families(year, region))
            .Should()
            .Throw<ArgumentOutOfRangeException>();

    [Fact]
    public void One_study_gives_the_files_of_both_commands()
    {
        box.Run("estimate @s --out @estimate --lang fr").Succeeds();
        box.Run("backtest @s --out @backtest").Succeeds();

        var study = Study.Open(box["s"]);
        study.Estimate().WriteTo(box["own-estimate"], Language.French);
        study.Backtest().WriteTo(box["own-backtest"]);

        Files("own-estimate").Should().NotBeEmpty().And.BeEquivalentTo(Files("estimate"));
        Files("own-backtest").Should().NotBeEmpty().And.BeEquivalentTo(Files("backtest"));
    }

    [Fact]
    public void A_backtest_gives_each_methods_error()
    {
        var error = Study
            .Open(box["s"])
            .Backtest()
            .Errors.Single(one => one is { Method: "per_person", Unit: "families" });

        // Both populations grew by 5%, from 30,000 families to a census of 32,960.
        error.TotalErrorPercent.Should().BeApproximately(100 * ((31_500.0 / 32_960) - 1), 1e-9);
    }

    [Fact]
    public void A_check_lists_the_faults_that_an_estimate_throws()
    {
        box.Replace("s/census_families.csv", "9000", "many").Replace("s/population.csv", "9780", "-1");
        var study = Study.Open(box["s"]);

        var faults = study.Check().Faults;

        faults.Select(fault => fault.Source.File).Should().Contain(["census_families.csv", "population.csv"]);
        study
            .Invoking(one => one.Estimate())
            .Should()
            .Throw<InvalidInputException>()
            .Which.Faults.Should()
            .Equal(faults);
    }

    [Fact]
    public void Saved_runs_are_listed_and_compared()
    {
        var study = Study.Open(box["s"], new() { Method = "per_person" });
        var first = study.Estimate().Save(box["out"]);
        box.Replace("s/census_families.csv", "10240", "10340");
        var second = study.Estimate().Save(box["out"]);

        var cause = study.Compare(first, second).Causes.Should().ContainSingle().Subject;

        study.Runs().Select(run => run.Number).Should().Equal(1, 2);
        cause.Name.ToString().Should().Be("census_families.csv");
        cause.Families.Should().BeApproximately(105, 1e-8);
    }

    [Fact]
    public void A_folder_with_no_study_is_refused() =>
        FluentActions.Invoking(() => Study.Open(box.Root)).Should().Throw<InvalidInputException>();

    public void Dispose() => box.Dispose();

    private Dictionary<string, string> Files(string folder) =>
        new DirectoryInfo(box[folder])
            .GetFiles()
            .ToDictionary(file => file.Name, file => Convert.ToBase64String(File.ReadAllBytes(file.FullName)));
}
