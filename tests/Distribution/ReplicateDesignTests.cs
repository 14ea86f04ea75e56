using static FamilyEstimates.Tests.DesignCases;

namespace FamilyEstimates.Tests;

public sealed class ReplicateDesignTests : IDisposable
{
    private const string Acs = "distribute @persons.csv --layout acs --totals @totals.csv --out @out";

    private readonly Sandbox box = new();

    // Each of the 80 replicates is 0.05 from the full sample's share, so the squares add up to 0.2.
    [Theory]
    [InlineData("", 4.0 / 80, "successive differences")]
    [InlineData("--replicate-scale 1/80", 1.0 / 80, "takes the place")]
    [InlineData("--replicate-design bootstrap", 1.0 / 79, "a bootstrap")]
    [InlineData("--replicate-design jackknife", 79.0 / 80, "a jackknife")]
    [InlineData("--replicate-design fay --fay-rho 0.3", 1 / (80 * 0.49), "a rho of 0.3")]
    public void The_design_sets_the_scale_and_a_flag_wins_over_the_layout(string flags, double scale, string said)
    {
        box.With("acs-replicate-scale").Run($"{Acs} {flags}").Succeeds();

        box.ErrorOfCouples().Should().BeApproximately(Math.Sqrt(scale * 0.2), 1e-10);
        box.Text("out/report.html").Should().Contain(said);
    }

    [Fact]
    public void Each_replicate_may_have_its_own_scale()
    {
        var scales = Enumerable
            .Repeat("1/2", 30)
            .Concat(Enumerable.Repeat("0.75", 40))
            .Concat(Enumerable.Repeat("0", 10));

        box.With("acs-replicate-scale")
            .Run($"{Acs} --replicate-design jackknife --replicate-scales", string.Join(',', scales))
            .Succeeds();

        box.ErrorOfCouples().Should().BeApproximately(0.05 * Math.Sqrt(15 + 30), 1e-10);
    }

    [Theory]
    [InlineData("--replicate-design fay", "no rho")]
    [InlineData("--fay-rho 0.5", "not Fay's")]
    [InlineData("--replicate-scales 1,1", "2 scales for 80 replicates")]
    public void A_design_that_does_not_fit_is_refused(string flags, string fault) =>
        box.With("acs-replicate-scale").Run($"{Acs} {flags}").Refuses(fault);

    // R gives 0.1093403 with combined.weights = FALSE, and 0.14114 with TRUE.
    [Theory]
    [InlineData("", 0.1093403, 1e-7, "look like factors")]
    [InlineData("--replicate-values factors", 0.1093403, 1e-7, null)]
    [InlineData("--replicate-values weights", 0.14114, 1e-5, "times its weight")]
    public void Factors_are_multiplied_by_the_weight(string flags, double error, double within, string? doubt)
    {
        box.With("replicate-multipliers").Run($"{Distribute} {flags}").Succeeds();

        box.ErrorOfCouples().Should().BeApproximately(error, within);
        string[] doubts = ["look like factors", "times its weight"];
        doubts.Where(box.Text("out/report.html").Contains).Should().Equal(doubt is null ? [] : [doubt]);
    }

    // Weights of 1 and 3, by factors of 0.5 and 1.5 in turn, give couples 0.1 and 0.5 where the full sample has 0.25.
    [Theory]
    [InlineData("100,0.5,1.5", "300,1.5,0.5")]
    [InlineData("0.5,0.5,1.5", "1.5,1.5,0.5")]
    [InlineData("0.5,0.25,0.75", "1.5,2.25,0.75")]
    [InlineData("100,0.25,0.75", "300,2.25,0.75")]
    public void Factors_are_told_from_weights_that_average_one(string couple, string mother)
    {
        box.Write("roster.csv", Roster(couple, mother))
            .Write("totals.csv", "region,families\nA,400")
            .Run(Distribute)
            .Succeeds();

        box.ErrorOfCouples().Should().BeApproximately(Math.Sqrt(((0.15 * 0.15) + (0.25 * 0.25)) / 2), 1e-10);
    }

    [Theory]
    [InlineData("[survey]\nreplicate_design = 'fay'\nfay_rho = 0.5", "", 2 * 0.085)]
    [InlineData("[survey]\nlayout = 'own.toml'", "replicate_design = 'fay'\nfay_rho = 0.5", 2 * 0.085)]
    [InlineData("[survey]\nlayout = 'own.toml'", "replicate_scales = ['1/2', 0]", 0.15 * 0.15 / 2)]
    [InlineData("[survey]\nlayout = 'own.toml'\nreplicate_design = 'bootstrap'", "replicate_scale = 9", 0.085)]
    public void A_study_and_a_layout_name_a_design(string settings, string layout, double variance)
    {
        box.With("calibrated-cv-zero")
            .Append("study/study.toml", settings)
            .Write("study/own.toml", layout)
            .Write("study/survey/2021.csv", Roster("2500,1250,3750", "7500,11250,3750"));

        box.Run("estimate @study --out @out").Succeeds();

        box.ErrorOfCouples().Should().BeApproximately(Math.Sqrt(variance), 1e-10);
    }

    [Theory]
    [InlineData("100,50,150")]
    [InlineData("100,0,200")]
    public void A_region_that_replicates_move_as_one_gets_no_error_and_the_total_keeps_one(string weights)
    {
        box.Write("roster.csv", Roster("100,50,150", "300,450,150"))
            .Append("roster.csv", Families("B", weights, weights))
            .Write("totals.csv", "region,families\nA,400\nB,400");

        box.Run(Distribute).Succeeds();

        box.Text("out/report.html").Should().Contain("one cluster in B");
        box.Cell("families", "B", "couple")["share_standard_error"].Should().BeEmpty();
        box.ErrorOfCouples().Should().BeApproximately(Math.Sqrt(0.085 / 2) / 2, 1e-10);
    }

    public void Dispose() => box.Dispose();

    private static string Roster(string couple, string mother) =>
        "household,region,person,relationship,age,sex,marital_status,weight,replicate_1,replicate_2\n"
        + Families("A", couple, mother);

    private static string Families(string region, string couple, string mother) =>
        $"""
            {region}1,{region},1,head,40,male,married,{couple}
            {region}1,{region},2,spouse,40,female,married,{couple}
            {region}2,{region},1,head,40,female,single,{mother}
            {region}2,{region},2,child,9,male,single,{mother}
            """;
}
