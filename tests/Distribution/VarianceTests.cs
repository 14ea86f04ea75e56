namespace FamilyEstimates.Tests;

/// <summary>
/// Ten households whose expected values come from R's survey package: svyby with svycontrast, svyratio, and rake.
/// </summary>
public sealed class VarianceTests : IDisposable
{
    private static readonly (string Region, int Stratum, int Cluster, int Weight, char Kind, int Age)[] Sample =
    [
        ("A", 1, 1, 10, 'c', 40),
        ("A", 1, 1, 20, 'l', 40),
        ("A", 1, 2, 15, 'c', 60),
        ("B", 1, 2, 30, 'c', 60),
        ("B", 1, 3, 25, 'l', 40),
        ("A", 2, 1, 12, 'l', 60),
        ("B", 2, 1, 18, 'c', 40),
        ("B", 2, 2, 22, 'l', 60),
        ("A", 2, 3, 16, '-', 40),
        ("B", 2, 3, 40, 'c', 40),
    ];

    private readonly Sandbox box = new Sandbox()
        .Write("t.csv", "region,families\nA,250\nB,750")
        .Write("one.csv", "region,families\nCanada,1000");

    [Theory]
    [InlineData(",stratum,cluster", 0.203977119431, 0.255101950893, 0.211484039999)]
    [InlineData("", 0.266116636288, 0.222703876064, 0.179790018465)]
    [InlineData(",replicate_1,replicate_2,replicate_3,replicate_4", 0.0798480423845, 0.0806301087976, 0.0792399689920)]
    public void Standard_errors_equal_Rs_with_clusters_that_a_region_leaves_empty(
        string design,
        double a,
        double b,
        double total
    )
    {
        Roster(design).Run("distribute @r.csv --totals @t.csv --out @o").Succeeds();

        Cells("family_type", "couple")
            .Select(row => row.Number("share_standard_error"))
            .Should()
            .Equal([a, b, total], (ours, theirs) => Math.Abs(ours - theirs) < 1e-11);
        box.Table("o/families.csv")
            .Should()
            .OnlyContain(row =>
                row.Number("share_lower") >= 0
                && row.Number("share_upper") <= 1
                && row["notice"].Contains("not for release")
            );
        box.Text("o/report.html").Should().Contain("treated as fixed");
    }

    [Theory]
    [InlineData("household")]
    [InlineData("household,person")]
    public void Replicates_may_come_in_their_own_file_with_a_scale_of_their_own(string key)
    {
        var rows = Enumerable
            .Range(1, 10)
            .Reverse()
            .Select(h => $"{h}{(key.Contains(',') ? ",1" : "")}{Replicates(h)}");
        Roster("")
            .Write("w.csv", string.Join('\n', rows.Prepend($"{key},replicate_1,replicate_2,replicate_3,replicate_4")));

        box.Run("distribute @r.csv --totals @t.csv --replicates @w.csv --replicate-scale 4/4 --out @o").Succeeds();

        Cells("family_type", "couple")[0]
            .Number("share_standard_error")
            .Should()
            .BeApproximately(2 * 0.0798480423845, 1e-11);
        box.Text("o/report.html").Should().Contain("4 replicate weights, with a scale of 1.");
        box.Replace("w.csv", "\n7,", "\n77,")
            .Run("distribute @r.csv --totals @t.csv --replicates @w.csv --out @o")
            .Refuses("household \"7\"", "w.csv");
    }

    [Theory]
    [InlineData("certainty", 0.178848035928)]
    [InlineData("adjust", 0.191139681443)]
    [InlineData("average", 0.219043214761)]
    public void A_stratum_with_one_cluster_is_refused_unless_a_policy_is_named(string policy, double error)
    {
        Roster(",stratum,cluster")
            .Replace("r.csv", ",22,2,2", ",22,3,2")
            .Run("distribute @r.csv --totals @one.csv --out @o")
            .Refuses("one cluster in stratum \"3\"", policy);

        box.Run($"distribute @r.csv --totals @one.csv --single-cluster {policy} --out @o").Succeeds();

        Cells("family_type", "couple")[0].Number("share_standard_error").Should().BeApproximately(error, 1e-11);
        box.Text("o/report.html").Should().Contain($"policy &quot;{policy}&quot;");
    }

    // With no replicates, the reference is svytotal of the residuals of lm(odd ~ type + age) under the raked weights.
    [Theory]
    [InlineData(",replicate_1,replicate_2,replicate_3,replicate_4", 0.0408404762812)]
    [InlineData("", 0.178680236138)]
    public void Raking_meets_its_margins_and_is_allowed_for_in_the_error(string design, double error)
    {
        Roster(design, familiesOnly: true)
            .Write("m.csv", Margins)
            .Run("distribute @r.csv --totals @one.csv --calibrate @m.csv --by odd --out @o")
            .Succeeds();

        Cells("family_type", "couple")[0].Number("families").Should().BeApproximately(700, 1e-5);
        Cells("family_type", "couple")[0].Number("share_standard_error").Should().BeApproximately(0, 1e-8);
        Cells("odd", "1")[0].Number("share").Should().BeApproximately(0.351902276106, 1e-8);
        Cells("odd", "1")[0].Number("share_standard_error").Should().BeApproximately(error, 1e-8);
    }

    [Fact]
    public void A_margin_that_cannot_be_met_is_named() =>
        Roster("")
            .Write(
                "m.csv",
                Margins.Replace(
                    "couple,700",
                    "couple,690\nCanada,family_type,male_lone_parent,10",
                    StringComparison.Ordinal
                )
            )
            .Run("distribute @r.csv --totals @one.csv --calibrate @m.csv --out @o")
            .Refuses("margin family_type = male_lone_parent in Canada cannot converge");

    [Fact]
    public void A_study_rakes_its_survey_to_the_components()
    {
        box.WriteAll("s", Studies.TwoProvinces).Run("estimate @s --calibrate").Refuses("family_type column");
        box.Write(
                "s/census_families.csv",
                "year,region,family_type,families\n1976,ON,couple,18000\n"
                    + "1976,ON,male_lone_parent,400\n1976,ON,female_lone_parent,1600\n"
                    + "1976,QC,couple,9000\n1976,QC,male_lone_parent,200\n1976,QC,female_lone_parent,800"
            )
            .Append("s/survey/1977.csv", "7,1,QC,head,40,male,single,9,9\n7,2,QC,child,9,male,,9,9");

        box.Run("estimate @s --calibrate").Succeeds();

        Types("families")
            .Should()
            .HaveCount(9)
            .And.Equal(Types("breakdown"), (survey, components) => Math.Abs(survey - components) < 1e-4);

        IEnumerable<double> Types(string file) =>
            box.Table($"s/out/{file}.csv")
                .Where(row => (row["year"], row["characteristic"]) == ("1977", "family_type"))
                .Select(row => row.Number("families"));
    }

    public void Dispose() => box.Dispose();

    private static string Margins =>
        "region,characteristic,category,families\nCanada,family_type,couple,700\n"
        + "Canada,family_type,female_lone_parent,300\nCanada,head_age,15-49,550\nCanada,head_age,50+,450";

    private static string Replicates(int household) =>
        string.Concat(
            Enumerable
                .Range(1, 4)
                .Select(r => $",{Sample[household - 1].Weight * (1 + (((household * r % 3) - 1) / 2.0))}")
        );

    private List<Row> Cells(string characteristic, string category) =>
        box.Table("o/families.csv")
            .FindAll(row => (row["characteristic"], row["category"]) == (characteristic, category));

    private static IEnumerable<string> Rows(int household, string design)
    {
        var home = Sample[household - 1];
        string[] persons = home.Kind switch
        {
            'c' => [$"1,head,{home.Age},male,married", "2,spouse,40,female,married"],
            'l' => [$"1,head,{home.Age},female,single", "2,child,9,male,single"],
            _ => ["1,head,40,male,single"],
        };
        var designCells = design switch
        {
            "" => "",
            ",stratum,cluster" => $",{home.Stratum},{home.Cluster}",
            _ => Replicates(household),
        };
        return persons.Select(person =>
            $"{household},{home.Region},{household % 2},{person},{home.Weight}{designCells}"
        );
    }

    private Sandbox Roster(string design, bool familiesOnly = false)
    {
        var header = "household,region,odd,person,relationship,age,sex,marital_status,weight" + design;
        var households = Enumerable
            .Range(1, Sample.Length)
            .Where(household => !familiesOnly || Sample[household - 1].Kind != '-');
        var rows = households.SelectMany(household => Rows(household, design));
        return box.Write("r.csv", string.Join('\n', rows.Prepend(header)));
    }
}
