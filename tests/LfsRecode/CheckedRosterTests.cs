using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Tests;

public sealed class CheckedRosterTests : IDisposable
{
    private static readonly Household Home = Households.Of("head 40 f single; child 9 m");
    private static readonly Person Mother = Home.Persons[0];

    private readonly Sandbox box = new();

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_weight_that_counts_no_one_is_refused(double weight)
    {
        Refuses(() => Mother with { Weight = weight }, "Weight");
        Refuses(() => Home with { Weight = weight }, "Weight");
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0.0)]
    [InlineData(12.5)]
    public void A_weight_may_be_zero_or_not_stated(double? weight)
    {
        (Mother with { Weight = weight }).Weight.Should().Be(weight);
        (Home with { Weight = weight }).Weight.Should().Be(weight);
    }

    [Theory]
    [InlineData("")]
    [InlineData(" ")]
    [InlineData(null)]
    public void A_blank_region_is_refused(string? region)
    {
        Refuses(() => new Household("1", region!, [Mother]), "Region");
        Refuses(() => Home with { Region = region! }, "Region");
    }

    [Fact]
    public void A_code_that_means_nothing_for_a_person_is_refused()
    {
        Refuses(() => new Person("1", Relationships.Head, null, (Sexes)4, MaritalStatuses.Single), "Sex");
        Refuses(() => Mother with { Sex = Sexes.All }, "Sex");
        Refuses(() => Mother with { Relationship = (Relationships)(1 << 16) }, "Relationship");
        Refuses(() => Mother with { MaritalStatus = (MaritalStatuses)64 }, "MaritalStatus");
        Refuses(() => Mother with { Id = null! }, "Id");
    }

    [Fact]
    public void An_option_that_does_not_exist_is_refused()
    {
        Refuses(() => new RecodeOptions((FamilyDefinition)1981), "Definition");
        Refuses(() => new RecodeOptions() with { Rules = (RuleSet)2 }, "Rules");
        Refuses(() => new Recoder(null!), "options");
    }

    [Fact]
    public void A_household_without_persons_is_refused()
    {
        Recoder recoder = new(new());

        Refuses(() => recoder.Recode(null!), "household");
        Refuses(() => recoder.Recode(Home with { Persons = [] }), "household");
        Refuses(() => recoder.Recode(Home with { Persons = [Mother, null!] }), "household");
        Refuses(() => Home with { Persons = null! }, "Persons");
    }

    [Theory]
    [InlineData(61)]
    [InlineData(-0.5)]
    [InlineData(double.NaN)]
    public void A_plausibility_outside_0_to_1_is_refused(double plausibility) =>
        FluentActions.Invoking(() => new Reading([], plausibility)).Should().Throw<ArgumentException>();

    [Theory]
    [InlineData("-5")]
    [InlineData("#DIV/0!")]
    [InlineData("1e999")]
    public void A_bad_weight_in_a_file_is_a_fault_with_its_place(string weight)
    {
        box.Write("t.csv", "region,families\nQC,1000");
        box.Write("r.csv", $"{Studies.RosterHeader},household_weight\n1,1,QC,head,40,female,single,{weight},{weight}");

        box.Run("distribute @r.csv --totals @t.csv --out @o")
            .Refuses("line 2, column weight", "line 2, column household_weight");
        box.Run("parameters @r.csv --out @o").Refuses("line 2, column weight");
        box.Run("recode @r.csv --out @o").Succeeds();
    }

    [Fact]
    public void A_file_needs_its_regions_only_for_tables()
    {
        box.Write("t.csv", "region,families\nQC,600\nON,400");
        box.Write("r.csv", $"{Studies.RosterHeader}\n1,1,,head,40,female,single,5\n1,2,,child,9,male,,5");

        box.Run("recode @r.csv --out @o").Succeeds();
        box.Run("distribute @r.csv --totals @t.csv --out @o").Refuses("line 2, column region");
    }

    public void Dispose() => box.Dispose();

    private static void Refuses(Func<object> make, string name) =>
        make.Should().Throw<ArgumentException>().WithParameterName(name);
}
