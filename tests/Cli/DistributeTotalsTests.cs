namespace FamilyEstimates.Tests;

public sealed class DistributeTotalsTests : IDisposable
{
    private const string Roster = """
        household,person,region,relationship,age,sex,marital_status,weight
        1,1,QC,head,40,male,married,300
        1,2,QC,spouse,38,female,married,300
        2,1,QC,head,30,female,single,100
        2,2,QC,child,3,male,single,100
        """;

    private const string Censuses = "year,region,families\n2016,QC,400\n2021,QC,800";

    private const string Estimates = """
        year,region,unit,family_type,estimate,lower,upper
        2016,QC,families,all,400,400,400
        2021,QC,families,all,800,700,900
        2021,QC,families,couple,500,400,600
        2021,total,families,all,800,700,900
        2021,QC,households,all,1200,1100,1300
        """;

    private readonly Sandbox box = new Sandbox().Write("roster.csv", Roster);

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData(Censuses)]
    [InlineData(Estimates)]
    public void A_year_is_chosen_among_several(string totals)
    {
        Distribute(totals, "--year", "2021").Succeeds();

        // Couples carry 300 of the 400 in weight, and so are 600 of the 800 families.
        var couples = box.Table("out/families.csv").First(row => row["region"] == "QC" && row["category"] == "couple");
        couples.Number("families").Should().BeApproximately(600, 1e-9);
    }

    [Theory]
    [InlineData(Censuses)]
    [InlineData(Estimates)]
    public void A_year_that_is_not_chosen_or_not_there_is_refused(string totals)
    {
        Distribute(totals).Refuses("totals of several years", "--year, among 2016, 2021");
        Distribute(totals, "--year", "2020").Refuses("no totals of 2020");
    }

    [Fact]
    public void A_year_has_no_effect_on_totals_without_one() =>
        Distribute("region,families\nQC,400", "--year", "2021").Succeeds().Warnings.Should().Contain("no column year");

    private Outcome Distribute(string totals, params string[] flags) =>
        box.Write("totals.csv", totals).Run("distribute @roster.csv --totals @totals.csv --out @out", flags);
}
