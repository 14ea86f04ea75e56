using static FamilyEstimates.Tests.DesignCases;

namespace FamilyEstimates.Tests;

/// <summary>Errors that the sample cannot measure: lone clusters, and margins that a model gave.</summary>
public sealed class UnmeasuredErrorTests : IDisposable
{
    private readonly Sandbox box = new();

    // From R, with options(survey.lonely.psu = "average") and svyby.
    [Fact]
    public void The_average_is_over_the_strata_of_the_region()
    {
        box.With("lonely-stratum-average").Run($"{Distribute} --single-cluster average").Succeeds();

        box.ErrorOfCouples("Quebec").Should().BeApproximately(0.06888101, 1e-8);
        box.ErrorOfCouples("Ontario").Should().BeApproximately(0.06594854, 1e-8);
    }

    [Fact]
    public void A_region_in_one_cluster_is_named_and_not_published_as_exact()
    {
        box.With("region-in-one-cluster").Run(Distribute).Succeeds().Error.Should().Contain("one cluster in Yukon");

        var couples = box.Cell("families", "Yukon", "couple");
        couples.Number("share").Should().BeApproximately(0.6, 1e-12);
        (couples["share_standard_error"], couples["share_lower"], couples["share_upper"]).Should().Be(("", "", ""));
        box.Cell("release", "Yukon", "couple")["published"].Should().BeEmpty();
        box.ErrorOfCouples("Ontario").Should().BeGreaterThan(0.01);
    }

    // Lone fathers are 500 + 1,000 × (1 − 0.85), where 0.85 is assumed. Lone mothers are also the female heads.
    [Fact]
    public void A_figure_fixed_by_a_modelled_margin_is_marked_and_has_no_error()
    {
        box.With("calibrated-cv-zero").Run("estimate @study --calibrate --out @out").Succeeds();

        var fathers = box.Cell("families", "A", "male_lone_parent");
        fathers.Number("families").Should().BeApproximately(650, 1e-4);
        (fathers["cv"], fathers["share_lower"], fathers["share_upper"]).Should().Be(("", "", ""));
        box.Cell("release", "A", "male_lone_parent")["quality"].Should().Be("E");
        box.Cell("families", "total", "female", "head_sex")["cv"].Should().BeEmpty();
        box.Text("out/report.html").Should().Contain("raked to modelled totals").And.NotContain("known totals");
    }

    public void Dispose() => box.Dispose();
}
