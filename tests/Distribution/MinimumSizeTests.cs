using FamilyEstimates.Distribution;
using FamilyEstimates.Formats;
using static FamilyEstimates.Tests.DesignCases;

namespace FamilyEstimates.Tests;

/// <summary>Lone mothers are a sixth of the families: 40 in the sample, with a coefficient of variation of 14.5%.</summary>
public sealed class MinimumSizeTests : IDisposable
{
    private readonly Sandbox box = new();

    [Theory]
    [InlineData("ON", 6000, "", "")]
    [InlineData("ON", 6000, "--policy lfs", "x")]
    [InlineData("Manitoba", 6000, "--policy lfs", "")]
    [InlineData("Manitoba", 2994, "--policy lfs", "x")]
    [InlineData("Île-du-Prince-Édouard", 1200, "--policy lfs", "")]
    [InlineData("PE", 1194, "--policy lfs", "x")]
    [InlineData("Yukon", 6000, "--policy lfs", "x")]
    [InlineData("ON", 6000, "--policy @own.toml", "")]
    [InlineData("QC", 6000, "--policy @own.toml", "x")]
    public void An_estimate_below_its_regions_minimum_is_hidden(string region, int families, string flags, string mark)
    {
        box.With("lfs-minimum-size")
            .Replace("roster.csv", ",ON,", $",{region},")
            .Write("totals.csv", $"region,families\n{region},{families}")
            .Write("own.toml", "[release]\npolicy = 'lfs'\n[release.minimum_size_by_region]\nOntario = 900");

        box.Run($"{Distribute} {flags}").Succeeds();

        box.Cell("release", region, "female_lone_parent")["quality"].Should().Be(mark);
        box.Cell("release", "total", "female_lone_parent")["quality"].Should().Be(mark);
    }

    [Fact]
    public void A_study_chooses_the_policy_and_hears_of_a_region_that_it_does_not_list()
    {
        box.With("calibrated-cv-zero").Append("study/study.toml", "[release]\npolicy = 'lfs'");

        box.Run("estimate @study --calibrate --out @out").Succeeds();

        box.Cell("release", "A", "male_lone_parent")["quality"]
            .Should()
            .Be("F", "it is hidden, but equals a total that is raked to");
        box.Text("out/report.html").Should().ContainAll("policy &quot;lfs&quot;", "PE 200", "no minimum size for A");
    }

    [Fact]
    public void A_modelled_cell_is_judged_by_its_error_and_size_but_not_by_its_sample()
    {
        SurveyCell cell = new(0.1, 1000, 0.02, 2, 20) { IsModelled = true };

        PolicySettings.Default.Judge(cell).Should().Be(Quality.Caution);
        PolicySettings.Find("lfs").Judge(cell).Should().Be(Quality.Confidential);
    }

    public void Dispose() => box.Dispose();
}
