namespace FamilyEstimates.Tests;

/// <summary>The worked cases of docs/cohorts.md, and bad input. A bar ends a line of the file.</summary>
public sealed class CohortWorkedCaseTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("probabilities", "age,at_risk,events,disturbing_events|0,500,150,10", "probability", 0.303, 3)]
    [InlineData(
        "probabilities",
        "âge;exposés;événements;événements perturbateurs|0;90;2,5;-20",
        "probability",
        0.025,
        12
    )]
    [InlineData("exact", "age,at_risk,events,disturbing_events|0,1000,190,90", "probability", 0.2, 12)]
    [InlineData("first_kind_rates", "age,at_risk,events,disturbing_events|30,48502,3527,448", "rate", 0.0758, 4)]
    [InlineData("first_kind_rates", "age,at_risk,events,disturbing_events|30,48502,3527,448", "probability", 0.0731, 4)]
    [InlineData("rates", "age,cohort_size,cohort_size_end,events|30,262817,260283,3527", "rate", 0.0135, 4)]
    [InlineData("rates", "age,cohort_size,cohort_size_end,events,survival_ratio|30,110,90,10,1.1", "rate", 0.11, 12)]
    [InlineData("proportions", "age,proportion|14,0.75|15,0.568", "table_events", 182, 9)]
    [InlineData("retrospective", "age,cohort_size,events|20,200,50|21,200,60|22,200,0", "probability", 0.25, 12)]
    [InlineData(
        "lexis_birthdays",
        "age,at_risk,events,events_before,disturbing_events,disturbing_before|60,950,100,40,40,30",
        "probability",
        0.1,
        12
    )]
    [InlineData(
        "lexis_birthdays",
        "age,at_risk,events,events_before,disturbing_events|60,960,100,40,70",
        "probability",
        0.1,
        12
    )]
    [InlineData("lexis_years", "age,at_risk,events|59,265219,5096", "probability", 0.0192, 4)]
    [InlineData("lexis_years", "age,at_risk,at_risk_end,events|59,265219,262813,5096", "probability", 0.0191, 4)]
    [InlineData("lexis_square", "age,at_risk,at_risk_end,events|60,256181,262813,5867", "rate", 0.0226, 4)]
    public void The_first_row_is_as_worked(string method, string file, string column, double expected, int decimals)
    {
        Run(method, file).Succeeds();
        Math.Round(box.Table("out/cohort_table.csv")[0].Number(column), decimals).Should().Be(expected);
    }

    [Theory]
    [InlineData(
        "proportions",
        "age,proportion|15-19,.9|20-24,.5|25-29,.3|30-34,.2|35-39,.15|40-44,.12|45-49,.11|50-54,.09",
        50,
        0.9,
        21.4 / 0.9
    )]
    [InlineData("proportions --until 20", "age,proportion|15-19,.9|20-24,.5|25-29,.3", 20, 0.3, 5.5 / 0.3)]
    [InlineData("proportions --ages exact", "age,proportion|20,1|21,.5|22,.25", 22, 0.75, 15.625 / 0.75)]
    [InlineData("probabilities", "age,at_risk,events|20,100,50|21,50,25|all,100,75", 22, 0.75, 15.625 / 0.75)]
    [InlineData("probabilities --until 21", "age,at_risk,events|20,100,50|21,50,25|22,25,5", 21, 0.5, 20.5)]
    [InlineData("probabilities", "age,at_risk,events|80-84,100,50|85+,50,50", 90, 1, 85)]
    [InlineData("lexis_years", "age,at_risk,events|59,100,10", 60.5, 0.1, 60)]
    [InlineData("fertility", "age,at_risk,events|20-24,100,150|25-29,100,50", 30, 2, 23.75)]
    [InlineData("fertility", "year,marriages,births|2000,100,30|2001,100,10", 1.5, 0.4, 0.5)]
    public void Intensity_and_mean_age_are_as_worked(
        string method,
        string file,
        double finalAge,
        double intensity,
        double meanAge
    )
    {
        Run(method, file).Succeeds();
        var summary = box.Table("out/cohort_summary.csv")[0];
        summary.Number("final_age").Should().Be(finalAge);
        summary.Number("intensity").Should().BeApproximately(intensity, 1e-12);
        summary.Number("mean_age").Should().BeApproximately(meanAge, 1e-10);
    }

    [Fact]
    public void Zero_exposure_is_undefined_and_zero_events_are_zero()
    {
        Run("probabilities", "age,at_risk,events,disturbing_events|0,10,0,10|1,0,0,0")
            .Succeeds()
            .Out.Should()
            .Contain("Rows used: 1 of 2.");
        box.Table("out/cohort_table.csv").Select(row => row["probability"]).Should().Equal("0", "");
        box.Table("out/cohort_summary.csv")[0]["mean_age"].Should().BeEmpty();
    }

    [Theory]
    [InlineData("probabilities", "age,at_risk,events|0,10,11", "line 2, column events: found 11; expected at most 10")]
    [InlineData(
        "probabilities",
        "age,at_risk,events,disturbing_events|0,10,6,5",
        "line 2, column disturbing_events: found 5; expected at most 4"
    )]
    [InlineData("probabilities", "age,at_risk,events|0,10,1|2,9,1", "line 3, column age: found a gap")]
    [InlineData(
        "probabilities",
        "age,at_risk,events|0,10,1|0,9,1",
        "line 3, column age: found 0, a duplicate of line 2"
    )]
    [InlineData("probabilities", "age,at_risk,events|0,10,|1,9,1", "line 2, column events: found an empty cell")]
    [InlineData("probabilities", "age,at_risk,events|0,10,-1", "line 2, column events")]
    [InlineData("probabilities", "age,at_risk,events", "no rows")]
    [InlineData("rates", "age,at_risk,events|0,10,1", "a column named cohort_size")]
    [InlineData("proportions", "age,at_risk,cohort_size|0,11,10", "line 2, column at_risk: found 11")]
    [InlineData("proportions", "age,proportion|0,1.2", "a probability from 0 to 1")]
    [InlineData("lexis_square", "age,at_risk,at_risk_end,events|99,10,10,30", "a probability of 1.2")]
    [InlineData("retrospective", "age,cohort_size,events|0,10,6|1,10,6", "line 3, column events")]
    [InlineData("fertility", "year,marriages,births|2000,0,5", "line 2, column births: found 5, with nobody exposed")]
    public void Impossible_counts_are_refused(string method, string file, string fault) =>
        Run(method, file).Refuses("counts.csv", fault);

    [Fact]
    public void Odd_counts_give_a_table_or_a_fault() =>
        Property.Holds(
            random =>
            {
                var rows = Enumerable
                    .Range(0, random.Next(1, 4))
                    .Select(age =>
                        string.Join(
                            ',',
                            Enumerable
                                .Range(0, 7)
                                .Select(column =>
                                    column < 3
                                        ? random.Pick("0", "10", "10", "1e15", "1e-300")
                                        : random.Pick("0", "0", "0", "1", "10", "1e-300", "", "-2")
                                )
                                .Prepend($"{age}")
                        )
                    );
                var method = random.Pick(Enum.GetValues<LifeTables.CohortMethod>());
                var file =
                    "age,at_risk,at_risk_end,cohort_size,events,disturbing_events,cause_events,events_before|"
                    + string.Join('|', rows);
                Run(Domain.Codes.Code(method), file).Exit.Should().BeOneOf(0, 1);
            },
            times: 300
        );

    private Outcome Run(string method, string file) =>
        box.Write("counts.csv", file.Replace('|', '\n')).Run($"cohort @counts.csv --out @out --method {method}");
}
