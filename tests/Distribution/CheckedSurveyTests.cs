using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Tests;

public sealed class CheckedSurveyTests
{
    private static readonly Household LoneMother = Households.Of("head 40 f single; child 9 m").Weighted(() => 10);

    [Theory]
    [InlineData("R", -100)]
    [InlineData("R", double.NaN)]
    [InlineData("R", double.PositiveInfinity)]
    [InlineData(" ", 100)]
    public void A_total_that_is_no_count_of_a_region_is_refused(string region, double families) =>
        Refuses(() => Tabulate(Sample(), (region, families)), "totals");

    [Fact]
    public void Totals_are_of_some_regions_and_not_also_of_their_sum()
    {
        Refuses(() => Tabulate(Sample()), "totals");
        Refuses(() => Tabulate(Sample(), ("R", 100), (Regions.Total, 100)), "totals");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-0.05)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_replicate_scale_is_positive(double scale) =>
        Refuses(() => new DistributionOptions { ReplicateScale = scale }, "ReplicateScale");

    [Fact]
    public void An_option_that_means_nothing_is_refused()
    {
        Refuses(() => new DistributionOptions { Weight = (FamilyWeight)3 }, "Weight");
        Refuses(() => new DistributionOptions { SingleCluster = (SingleClusterPolicy)4 }, "SingleCluster");
        Refuses(() => new DistributionOptions { AgeGroups = [15, 200] }, "AgeGroups");
        Refuses(() => new DistributionOptions { ChildAgeGroups = [-1, 5] }, "ChildAgeGroups");
        Refuses(() => By(), "By");
        Refuses(() => By("size", " "), "By");
        Refuses(() => new SurveySample(null!), "options");
    }

    [Fact]
    public void A_table_by_a_column_that_no_one_has_is_refused() =>
        FluentActions
            .Invoking(() => Tabulate(Sample(By("famly_type")), ("R", 100)))
            .Should()
            .Throw<InvalidInputException>()
            .WithMessage("*famly_type*no such column*");

    [Fact]
    public void A_column_that_only_some_have_makes_a_table()
    {
        var sample = Sample(By("tenure"));
        var owner = LoneMother.Persons[0] with { Columns = new Dictionary<string, string> { ["tenure"] = "owner" } };
        sample.Add(new Recoder(new()).Recode(LoneMother with { Persons = [owner, LoneMother.Persons[1]] }));

        var table = Tabulate(sample, ("R", 100)).Single(table => table.Name == "tenure");

        (table["R", "owner"].Estimate, table["R", "unknown"].Estimate).Should().Be((50, 50));
    }

    [Fact]
    public void A_sample_serves_again_after_totals_were_refused()
    {
        var sample = Sample();
        FluentActions.Invoking(() => Tabulate(sample, ("S", 100))).Should().Throw<InvalidInputException>();

        Tabulate(sample, ("R", 100))[0]["R", "female_lone_parent"].Estimate.Should().Be(100);
    }

    [Fact]
    public void A_cell_that_a_table_lacks_is_refused()
    {
        var table = Tabulate(Sample(), ("R", 100))[0];

        Refuses(() => table["S", "female_lone_parent"], "region");
        Refuses(() => table["R", "widow"], "category");
    }

    [Fact]
    public void A_fault_can_be_worded_in_French()
    {
        var refusal = Assert.Throws<InvalidInputException>(() => Tabulate(Sample(), ("R", 100), ("S", 100)));

        refusal.Faults.Single().In(Language.French).Should().Contain("aucune famille échantillonnée dans la région S");
    }

    private static DistributionOptions By(params string[] names) => new() { By = [names] };

    private static SurveySample Sample(DistributionOptions? options = null)
    {
        SurveySample sample = new(options ?? new());
        sample.Add(new Recoder(new()).Recode(LoneMother));
        return sample;
    }

    private static IReadOnlyList<SurveyTable> Tabulate(SurveySample sample, params (string, double)[] totals) =>
        FamilyDistribution.Tabulate(sample, totals.ToDictionary());

    private static void Refuses(Func<object> make, string name) =>
        make.Should().Throw<ArgumentException>().WithParameterName(name);
}
