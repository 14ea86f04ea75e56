using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;

namespace FamilyEstimates.Tests;

public sealed class BacktestTests : IDisposable
{
    private readonly Sandbox box = new();

    [Fact]
    public void The_papers_table_5_is_reproduced_to_the_printed_digit()
    {
        var table5 = Repository.ReferenceData("published/backtest_1971_1976.csv");

        box.Run("backtest --out @o --estimates", table5)
            .Succeeds()
            .Out.Should()
            .ContainAll("-1.13%", "0.90%", "QC -3.09%");

        box.Table("o/closure.csv")
            .Select(row =>
                (row["region"], row["method"], row.Number("difference"), Math.Round(row.Number("error_percent"), 2))
            )
            .Should()
            .Equal(
                Sandbox
                    .ReadCsv(table5)
                    .Select(row => (row["region"], "given", row.Number("difference"), row.Number("error_percent")))
            );
    }

    [Fact]
    public void The_1971_1976_report_says_which_results_are_the_papers()
    {
        box.Run("init @s --example canada-1971-1976").Succeeds();

        box.Run("backtest @s").Succeeds();

        box.Table("s/backtest/closure.csv")[^1].Number("error_percent").Should().BeApproximately(-0.10, 0.005);
        box.Text("s/backtest/report.html")
            .Should()
            .ContainAll(
                "never printed",
                "Published: Thibault and Lavoie 1979",
                "Reconstruction: this study",
                "−3.09%",
                "−0.10%",
                "does not cover"
            );
    }

    [Fact]
    public void The_intercensal_series_meets_both_censuses_in_even_steps() =>
        Property.Holds(random =>
        {
            var estimate = ComponentMethod.Estimate(ComponentPropertyTests.RandomStudy(random), 2000, 2003);
            var census = estimate.Regions.ToDictionary(region => region, _ => (double)random.Next(100_000, 900_000));

            foreach (
                var series in Intercensal
                    .Revise(estimate, census)
                    .GroupBy(row => row.Region)
                    .Select(region => region.ToList())
            )
            {
                series[0].Intercensal.Should().Be(estimate.Families(2000, series[0].Region));
                series[3].Intercensal.Should().Be(census.GetValueOrDefault(series[0].Region, census.Values.Sum()));
                (series[1].Postcensal - series[1].Intercensal)
                    .Should()
                    .BeApproximately((series[3].Postcensal - series[3].Intercensal) / 3, 1e-6);
            }
        });

    [Fact]
    public void Types_and_ages_add_up_to_the_total() =>
        Property.Holds(
            random =>
            {
                var inputs = ComponentPropertyTests.RandomStudy(random) with
                {
                    SplitCustodyShare = random.NextDouble(),
                };
                if (random.Next(2) == 0)
                    inputs = inputs with { MarriageFormation = inputs.LoneParentRates };
                var estimate = ComponentMethod.Estimate(inputs, 2000, 2003);
                if (random.Next(2) == 0)
                {
                    estimate = estimate.Corrected(
                        estimate.Regions.ToDictionary(region => region, _ => random.NextDouble() / 100)
                    );
                }

                var ages =
                    from count in inputs.Censuses
                    from member in count.Type == FamilyType.Couple
                        ? [Member.Husband, Member.Wife]
                        : new[] { FamilyStock.HeadOf(count.Type!.Value) }
                    from age in new[] { new AgeGroup(15, 29), new AgeGroup(30, 49), AgeGroup.AndOver(50) }
                    select new FamilyAgeCount(2000, count.Region, member, age, count.Families / 3);

                var breakdown = FlowBreakdown.Of(estimate, [.. ages], AssumptionsTable.Default)!;

                foreach (var region in estimate.RegionsAndTotal)
                {
                    var sums = breakdown
                        .Categories.GroupBy(category => category.Characteristic)
                        .Select(all => all.Sum(category => breakdown[2003, region, category]))
                        .ToList();
                    sums.Take(2)
                        .Should()
                        .AllSatisfy(sum => sum.Should().BeApproximately(estimate.Families(2003, region), 1e-6));
                    sums[2].Should().BeApproximately(breakdown[2003, region, new(FamilyType.Couple)], 1e-6);
                }
            },
            times: 40
        );

    [Fact]
    public void The_types_of_one_province_are_as_worked_by_hand()
    {
        TwoProvinces()
            .Replace("s/study.toml", "definition", "omit = [\"interprovincial\"]\ndefinition")
            .Write(
                "s/census_families.csv",
                """
                year,region,family_type,families
                1976,QC,couple,9000
                1976,QC,male_lone_parent,200
                1976,QC,female_lone_parent,800
                1976,ON,couple,18000
                1976,ON,male_lone_parent,400
                1976,ON,female_lone_parent,1600
                """
            )
            .Run("estimate @s")
            .Succeeds();

        // Of 100 marriages, 14 brides and 6.5 grooms were lone parents. Of 20 divorces, 11 had children. Of 40 husbands
        // who died, 0.64 were lone fathers and 38.2 in a couple, of whom 32 − 0.64 had no child. Three widows were lone
        // mothers.
        var types = box.Table("s/out/breakdown.csv")
            .Where(row => (row["year"], row["region"]) == ("1977", "QC"))
            .ToList();
        types
            .Select(row => row.Number("families"))
            .Should()
            .Equal(
                [
                    9000 + 100 - 20 - 38.2 + 12 - 4,
                    200 - 6.5 + (11 * 0.15) - 0.64,
                    800 - 14 + (11 * 0.85) + (38.2 - 31.36) - 3,
                ],
                (actual, worked) => Math.Abs(actual - worked) < 1e-9
            );
        types[0].Number("survey_share").Should().Be(0.75);
    }

    [Fact]
    public void With_no_events_families_only_age()
    {
        box.Write(
                "s/study.toml",
                """
                census_year = 2000
                last_year = 2003
                omit = ["marriages", "divorces", "deaths", "international"]
                """
            )
            .Write(
                "s/census_families.csv",
                """
                year,region,family_type,families
                2000,R,couple,0
                2000,R,male_lone_parent,0
                2000,R,female_lone_parent,100
                """
            )
            .Write(
                "s/family_ages.csv",
                """
                year,region,family_type,role,age_group,families
                2000,R,female_lone_parent,head,15-24,100
                2000,R,female_lone_parent,head,25+,0
                """
            )
            .Write("s/assumptions.csv", "name,age,value\nprofile_families,15,1")
            .Run("estimate @s")
            .Succeeds();

        box.Table("s/out/breakdown.csv")
            .Single(row =>
                (row["year"], row["region"], row["characteristic"], row["category"]) == ("2003", "R", "head_age", "25+")
            )
            .Number("families")
            .Should()
            .BeApproximately(30, 1e-9);
    }

    [Fact]
    public void Split_custody_forms_a_second_family()
    {
        TwoProvinces()
            .Replace("s/study.toml", "definition", "split_custody = 0.5\ndefinition")
            .Run("estimate @s")
            .Succeeds();

        box.Account("QC").Number("divorces").Should().Be(-9 + (0.5 * 6));
    }

    [Fact]
    public void The_rivals_are_as_worked_by_hand()
    {
        string[] regions = ["QC", "ON"];
        TwoProvinces()
            .Append("s/census_families.csv", "1977,QC,10000\n1977,ON,20000")
            .Write(
                "s/population.csv",
                Stocks(
                    "1974,R,male,15+,1000",
                    "1974,R,female,15+,1000",
                    "1976,R,male,15+,1000",
                    "1976,R,female,15+,1000",
                    "1977,R,male,15-49,700",
                    "1977,R,male,50+,500",
                    "1977,R,female,15+,900",
                    "1977,R,female,0-14,300"
                )
            )
            .Write(
                "s/family_heads.csv",
                Stocks("1974,R,male,15+,700", "1974,R,female,15+,400", "1976,R,male,15+,800", "1976,R,female,15+,100")
            )
            .Run("backtest @s")
            .Succeeds();

        // Extrapolated, men's 0.8 becomes 0.85, and women's 0.1 would become −0.05 and is held at 0.
        box.Table("s/backtest/closure.csv")
            .Where(row => row["region"] == "QC")
            .Select(row => (row["method"], Math.Round(row.Number("estimate"), 9)))
            .Should()
            .Equal(
                ("components", 10_015.5),
                ("headship", (0.8 * 1200) + (0.1 * 900)),
                ("headship_extrapolated", 1020),
                ("survey", 400),
                ("survey_spouse", 200),
                ("survey_household", 400)
            );

        string Stocks(params string[] rows) =>
            string.Join(
                '\n',
                regions
                    .SelectMany(region =>
                        rows.Select(row => row.Replace(",R,", $",{region},", StringComparison.Ordinal))
                    )
                    .Prepend("year,region,sex,age_group,count")
            );
    }

    [Fact]
    public void The_correction_never_sees_the_census_that_judges_it()
    {
        box.WriteAll("s", Studies.Synthetic).Run("backtest @s --out @plain").Succeeds();
        box.Run("backtest @s --correction --out @before").Succeeds();
        File.Delete(box["s/family_ages.csv"]);
        Recount("2021");
        box.Run("backtest @s --correction --out @judged").Succeeds();
        Recount("2016");
        box.Run("backtest @s --correction --out @earlier").Succeeds();

        Corrected("plain", "2021").Should().BeEmpty("it is off by default");
        Corrected("judged", "2021").Should().HaveCount(11).And.Equal(Corrected("before", "2021"));
        Corrected("earlier", "2016").Should().Equal(Corrected("before", "2016"));
        Corrected("earlier", "2021").Should().NotEqual(Corrected("before", "2021"));

        List<string> Corrected(string run, string year) =>
            [
                .. box.Table($"{run}/closure.csv")
                    .Where(row => (row["method"], row["year"]) == ("components_corrected", year))
                    .Select(row => row["estimate"]),
            ];

        void Recount(string year) =>
            box.Write(
                "s/census_families.csv",
                string.Join(
                    '\n',
                    box.Text("s/census_families.csv")
                        .TrimEnd()
                        .Split('\n')
                        .Select(line => line.StartsWith(year, StringComparison.Ordinal) ? line + "0" : line)
                )
            );
    }

    [Fact]
    public void The_correction_is_a_flow_of_its_own_learnt_from_the_last_closure()
    {
        box.Write(
                "s/study.toml",
                """
                census_year = 2005
                last_year = 2006
                correction = true
                omit = ["marriages", "divorces", "deaths", "international"]
                """
            )
            .Write("s/census_families.csv", "year,region,families\n2000,R,1000000\n2005,R,1010000")
            .Run("estimate @s")
            .Succeeds();

        // The closure missed 0.002 a family-year with variance 0.05 / 5,000,000, against a prior variance of 0.003².
        box.Account("R", 2005)
            .Number("unregistered")
            .Should()
            .BeApproximately(1_010_000 * 0.002 * 9e-6 / (9e-6 + 1e-8), 1e-6);
    }

    [Fact]
    public void A_range_moves_the_estimate_by_its_flow_and_bounds_the_interval()
    {
        TwoProvinces()
            .Write("s/divorces.csv", "year,region,count\n1976,QC,400\n1976,ON,600")
            .Write(
                "s/splits.csv",
                """
                input,dimension,category,share,low,high
                divorces,dependent_children,0,0.4,0.3,0.7
                divorces,dependent_children,1+,0.6,,
                """
            )
            .Run("estimate @s")
            .Succeeds();

        var effects = box.Table("s/out/sensitivity.csv");
        (
            effects[1]["input"],
            effects[1]["category"],
            Math.Round(effects[1].Number("change_at_low"), 6),
            Math.Round(effects[1].Number("change_at_high"), 6)
        )
            .Should()
            .Be(("divorces", "0", 100, -300));
        effects
            .Single(row => row["input"] == "lone_parent_rates")
            .Number("change_at_high")
            .Should()
            .BeApproximately(-0.05 * (300 - 232.4), 1e-9);
        var interval = box.Table("s/out/interval.csv")[^1];
        (interval.Number("lower") - interval.Number("estimate")).Should().BeApproximately(-290, 4);
        (interval.Number("upper") - interval.Number("estimate")).Should().BeApproximately(90, 4);
    }

    [Theory]
    [InlineData("", "no later census than that of 1976")]
    [InlineData("1977,QC,10000\n1977,MB,20000", "the regions differ between the censuses of 1976 and 1977 (ON, MB)")]
    [InlineData("1981,QC,10000\n1981,ON,20000", "its events are incomplete")]
    public void A_study_that_cannot_be_tested_says_why(string census, string message) =>
        TwoProvinces().Append("s/census_families.csv", census).Run("backtest @s").Refuses(message);

    public void Dispose() => box.Dispose();

    private Sandbox TwoProvinces() => box.WriteAll("s", Studies.TwoProvinces);
}
