namespace FamilyEstimates.Tests;

/// <summary>A synthetic survey in which region B has no lone father, though its margins have 100.</summary>
public sealed class LentFamilyTests
{
    private const string Distribute =
        "distribute @r.csv --totals @t.csv --calibrate @m.csv --by family_type,size --out @o";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_composite_estimator_meets_a_margin_that_a_region_has_no_sample_in(bool hasReplicates)
    {
        using var box = Survey(hasReplicates);
        box.Run(Distribute).Refuses("male_lone_parent in B");

        box.Run($"{Distribute} --estimator composite").Succeeds().Error.Should().Contain("no sampled family in B");

        var cells = box.Table("o/families.csv")
            .ToDictionary(row => (row["region"], row["category"], row["characteristic"]));
        var fathers = cells[("B", "male_lone_parent", "family_type")];
        fathers.Number("families").Should().BeApproximately(100, 1e-4);
        fathers["sample_size"].Should().Be("0");

        // Every sampled lone father has two children, and no couple has any.
        cells[("B", "3", "size")].Number("families").Should().BeApproximately(100, 1e-4);
        cells[("total", "3", "size")].Number("families").Should().BeApproximately(300, 1e-4);
    }

    private static Sandbox Survey(bool hasReplicates)
    {
        string[] couple = ["head,40,male,married", "spouse,40,female,married"];
        string[] father = ["head,40,male,widowed", "child,9,male,single", "child,7,male,single"];
        var rows =
            from number in Enumerable.Range(0, 60)
            from person in (number < 12 ? father : couple).Index()
            let replicates = hasReplicates ? $",{20 + (number % 5)},{25 - (number % 3)}" : ""
            select $"{number},{person.Index + 1},{(number < 30 ? "A" : "B")},{person.Item},22{replicates}";
        var header = "household,person,region,relationship,age,sex,marital_status,weight";
        return new Sandbox()
            .Write(
                "r.csv",
                string.Join('\n', rows.Prepend(hasReplicates ? $"{header},replicate_1,replicate_2" : header))
            )
            .Write("t.csv", "region,families\nA,1000\nB,1000")
            .Write(
                "m.csv",
                """
                region,characteristic,category,families
                A,family_type,couple,800
                A,family_type,male_lone_parent,200
                B,family_type,couple,900
                B,family_type,male_lone_parent,100
                """
            );
    }
}
