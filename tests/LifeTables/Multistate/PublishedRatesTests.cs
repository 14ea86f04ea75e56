namespace FamilyEstimates.Tests;

public sealed class PublishedRatesTests : IDisposable
{
    private const string Table = "status-table @r --out @o";

    private readonly Sandbox box = new Sandbox()
        .Write("r/statuses.csv", "status,in_union\nsingle,false\nmarried,true\ncommon_law,true")
        .Write("r/mortality.csv", "age,rate\n0-59,0\n60+,0.05");

    [SharedFact]
    public void Canadian_rates_give_the_published_life_expectancy_and_fertility()
    {
        foreach (var command in new[] { "status-table --out @o", "status-table --spread-ages --out @o" })
        {
            var run = box.Run(command, Repository.Shared("rates-canada")).Succeeds();

            Sum("expectancies", "years", 0).Should().BeApproximately(83.79, 0.05);
            run.Out.Should().Contain("83.79").And.Contain("Completed fertility").And.Contain("1.48");
            run.Warnings.Should().Contain("presence of children is assumed");
            box.Text("o/report.html").Should().ContainAll("83.79", "1.48", "presence of children is assumed");

            // The few women past parity 4 count as 4.
            var births = Enumerable.Range(1, 4).Sum(parity => parity * Women(50, "parity", $"{parity}"));
            (births / Sum("survivors", "women", 50)).Should().BeApproximately(1.48, 0.02 * 1.48);
        }
    }

    [Fact]
    public void Probabilities_of_dying_come_back_from_the_table()
    {
        box.Write("r/mortality.csv", "age,probability\n0,0.1\n1-4,0.2\n5,0.5").Run(Table).Succeeds();

        Women(1, "status", "single").Should().BeApproximately(900, 1e-9);
        Women(5, "status", "single").Should().BeApproximately(720, 1e-9);
        Sum("expectancies", "years", 5).Should().BeApproximately(1.5, 1e-9);
    }

    [Fact]
    public void The_probability_of_newborns_comes_back_from_the_projection()
    {
        box.Write("r/mortality.csv", "age,probability\n-1,0.1\n0,0.2\n1+,0.5")
            .Write("r/population.csv", "year,age,status,parity,women\n2000,1,single,0,1000")
            .Write("r/immigration.csv", "age,status,parity,women\n-1,single,0,100")
            .Run("project @r --to 2001 --out @o")
            .Succeeds();

        Sum("women", "women", 0).Should().BeApproximately(90, 1e-9);
    }

    [Fact]
    public void Certain_death_in_the_open_group_does_not_cut_life_to_half_a_year()
    {
        var run = box.Write("r/mortality.csv", "age,probability\n0-79,0.25\n80-84,0.18\n85+,1").Run(Table).Succeeds();

        // Women with such mortality, as in Canada today, have 7 to 8 years left at 85.
        Sum("expectancies", "years", 85).Should().BeInRange(6.5, 8.5);
        run.Warnings.Should().ContainAll("85+", "assumed");
    }

    [Fact]
    public void Competing_probabilities_each_come_back()
    {
        box.Write("r/transitions.csv", "age,from,to,probability\n20,single,married,0.3\n20,single,common_law,0.5");
        box.Run(Table).Succeeds();

        Women(21, "status", "married").Should().BeApproximately(300, 1e-9);
        Women(21, "status", "common_law").Should().BeApproximately(500, 1e-9);
    }

    [Fact]
    public void Rates_of_all_women_add_up_to_the_shares_who_marry_and_reach_each_parity()
    {
        box.Write("r/transitions.csv", "age,from,to,rate_per_1000,denominator\n20-29,single,married,80,all_women")
            .Write("r/fertility.csv", "age,birth_order,rate\n20-29,1,0.08\n20-39,2,0.03\n30-39,3,0.02\n20-39,all,0.08")
            .Run(Table)
            .Succeeds()
            .Out.Should()
            .Contain("1.60");

        Women(50, "status", "married").Should().BeApproximately(800, 1e-6);
        Enumerable
            .Range(0, 4)
            .Select(parity => Math.Round(Women(50, "parity", $"{parity}"), 6))
            .Should()
            .Equal(200, 200, 400, 200);
    }

    [Fact]
    public void Births_to_the_married_among_all_women_come_back_in_each_year()
    {
        box.Write(
                "r/transitions.csv",
                "year,age,from,to,rate\n2000,18-29,single,married,0.1\n2001,18-29,single,married,0.3"
            )
            .Write("r/fertility.csv", "age,status,rate,denominator\n25-34,married,0.123,all_women");

        box.Run(Table).Succeeds().Out.Split("1.23").Should().HaveCount(3);
    }

    [Fact]
    public void A_status_with_its_own_row_keeps_it_and_the_rest_take_that_of_all()
    {
        box.Write("r/mortality.csv", "age,status,probability\n0,single,0.1\n0,all,0.5\n1+,all,0.5");

        box.Run(Table).Succeeds().Warnings.Should().Contain("rates of the other statuses");
        Women(1, "status", "single").Should().BeApproximately(900, 1e-9);
    }

    [Fact]
    public void Spreading_keeps_each_group_and_makes_a_rising_curve_rise_within_it()
    {
        box.Write("r/fertility.csv", "age,rate_per_1000\n15-19,10\n20-24,50\n25-29,100\n30-34,40");
        box.Run("status-table @r --spread-ages --out @o").Succeeds();

        var rates = Enumerable.Range(15, 20).Select(FirstBirthRate).ToList();
        rates.Chunk(5).Select(group => Math.Round(1000 * group.Average(), 6)).Should().Equal(10, 50, 100, 40);
        rates.Take(12).Should().BeInAscendingOrder().And.OnlyHaveUniqueItems();

        double FirstBirthRate(int age)
        {
            var (opening, closing) = (Women(age, "parity", "0"), Women(age + 1, "parity", "0"));
            return 2 * (opening - closing) / (opening + closing);
        }
    }

    [Fact]
    public void Any_groups_are_spread_with_their_totals_and_nothing_negative()
    {
        Random random = new(18);
        for (var trial = 0; trial < 200; trial++)
        {
            var groups = Enumerable
                .Range(0, random.Next(1, 12))
                .Select(_ => (Ages: random.Next(1, 11), Total: random.Next(3) * Math.Exp(8 * random.NextDouble())))
                .ToList();
            Queue<double> values = new(LifeTables.SmoothSpread.OverSingleAges(groups));

            values.Should().OnlyContain(value => value >= 0);
            foreach (var (ages, total) in groups)
                Enumerable.Range(0, ages).Sum(_ => values.Dequeue()).Should().BeApproximately(total, 1e-9);
        }
    }

    [Theory]
    [InlineData("0+")]
    [InlineData("0")]
    [InlineData("all")]
    public void Fertility_that_is_not_by_parity_still_gives_mothers(string parity)
    {
        box.Write("r/fertility.csv", $"age,status,parity,rate\n25,single,{parity},0.1")
            .Write("r/child_presence.csv", "age,probability\n0-17,1")
            .Write("r/population.csv", "year,age,status,parity,women\n2020,25,single,0,1000");

        box.Run(Table).Succeeds().Out.Should().Contain("1.71");
        box.Run("project @r --to 2022 --out @o").Succeeds();
        Families("2022").Should().BeApproximately(1000 * 0.1 / 1.05, 1e-9);
    }

    [Theory]
    [InlineData("2020", "", 200, true)]
    [InlineData("", "", 360, false)]
    [InlineData("2020", "\n2021,20-39,single,married,0", 200, false)]
    public void A_rate_that_a_later_year_omits_never_lapses_unseen(string year, string more, double couples, bool warns)
    {
        var marriage = $"{year},20-39,single,married,{2.0 / 9}";
        var others = "2020,40-49,common_law,married,0.01\n2021,40-49,common_law,married,0.02";
        var run = box.Write("r/transitions.csv", $"year,age,from,to,rate\n{marriage}\n{others}{more}")
            .Write("r/population.csv", "year,age,status,parity,women\n2020,25,single,0,1000")
            .Run("project @r --to 2022 --out @o")
            .Succeeds();

        Families("2022").Should().BeApproximately(couples, 1e-9);
        run.Warnings.Contains("transitions.csv lists 2021 without", StringComparison.Ordinal).Should().Be(warns);
    }

    [Fact]
    public void Mortality_that_stops_short_is_named()
    {
        box.Write("r/statuses.csv", "status,in_union\nsingle,false\nmarried,true\nwidowed,false")
            .Write("r/transitions.csv", "age,from,to,rate\n25,single,married,2\n80-99,married,widowed,0.1")
            .Write("r/mortality.csv", "age,rate\n0-74,0\n75-79,0.04");
        box.Run(Table).Succeeds().Warnings.Should().ContainAll("mortality.csv ends at age 79", "80-99");

        box.Append("r/mortality.csv", "80+,0.125").Run(Table).Succeeds().Warnings.Should().NotContain("ends at age");
        Sum("expectancies", "years", 0).Should().BeApproximately(86.08, 0.005);
        Sum("expectancies", "years", 0, row => row["status"] == "widowed").Should().BeApproximately(2.91, 0.005);
    }

    [Theory]
    [InlineData("fertility", "age,rate\n15-19,6.2\n20-24,31.9\n25-29,81.1", "6.2 at age 15-19", "rate_per_1000")]
    [InlineData("fertility", "age,rate\n20-24,1.2\n25-29,1.9\n30-34,1.1", "21 births a woman", "percents")]
    [InlineData("fertility", "age,rate_per_1000\n20-24,0.03\n25-29,0.08", "age 25-29", "name the column rate")]
    [InlineData("fertility", "age,parity,rate\n20-39,1,0.04\n20-39,2,0.03", "no rate for parity 0", "birth_order")]
    [InlineData("fertility", "age,parity,rate\n20-39,0,0.04\n20-39,1,0.03", "0.8 at parity 0", "denominator")]
    [InlineData("fertility", "age,birth_order,rate\n20-39,1,0.06", "too few at risk", "more events than women")]
    [InlineData("fertility", "age,status,rate\n25,all,0.1\n25,married,0.2", "at age 25", "every status")]
    [InlineData("mortality", "age,probability\n0,4.06\n1+,0.2", "4.06 at age 0", "per 1,000")]
    [InlineData("mortality", "age,probability\n0,1\n1+,0.2", "1 at age 0", "only at the last age")]
    [InlineData("mortality", "age,status,rate,denominator\n0,single,0.1,all_women", "at age 0", "those at risk")]
    [InlineData("transitions", "age,from,to,rate\n20,all,married,0.1", "column from", "the status that is left")]
    [InlineData(
        "transitions",
        "age,from,to,rate\n20-24,married,single,1.2\n25-29,married,single,1.1\n30-34,married,single,1.2",
        "age 20-24",
        "percents"
    )]
    [InlineData(
        "transitions",
        "age,from,to,probability\n20,single,married,0.6\n20,single,common_law,0.6",
        "1.2 at age 20",
        "at most 1"
    )]
    [InlineData(
        "transitions",
        "age,from,to,probability\n20-24,single,married,0.1\n22,single,common_law,0.1",
        "age 22",
        "same groups"
    )]
    public void Bad_rates_are_refused_with_their_age_and_cause(string name, string text, string found, string cause) =>
        box.Write($"r/{name}.csv", text).Run(Table).Refuses($"{name}.csv", found, cause);

    [SharedFact]
    public void A_download_of_fertility_rates_gives_the_fertility_of_one_place()
    {
        var damaged = Repository.Shared("statcan-downloads/13100418_damaged.csv");
        box.Run("import --out @r", damaged).Refuses("line 165", "7 7.9");
        box.Write("13100418.csv", string.Join('\n', File.ReadLines(damaged).Where((_, i) => i != 164)));

        box.Run("import @13100418.csv --from 2019 --to 2019 --out @r").Succeeds().Out.Should().Contain("of Canada");
        box.Table("r/fertility.csv").Should().HaveCount(7);
        box.Run(Table).Succeeds().Out.Should().Contain("1.48");

        box.Run("import @13100418.csv --where GEO=QC --out @q").Refuses("25-29 after 15-19 in 1992");
        box.Run("import @13100418.csv --where GEO=QC --from 1993 --out @r").Refuses("--force");
        box.Run("import @13100418.csv --where GEO=QC --from 1993 --force --out @r").Succeeds();
        box.Table("r/fertility.csv").Should().HaveCount(30 * 7);
    }

    [Fact]
    public void A_download_of_several_places_needs_one_chosen_and_a_missing_rate_is_not_zero()
    {
        const string Rate = "Age-specific fertility rate, females";
        box.Write(
            "d.csv",
            $"""
            REF_DATE,GEO,Characteristics,UOM,VALUE
            2020,Quebec,"{Rate} 20 to 24 years",Rate,30.5
            2020,Quebec,"{Rate} 25 to 29 years",Rate,90
            2020,Yukon,"{Rate} 20 to 24 years",Rate,40
            2020,Yukon,"{Rate} 25 to 29 years",Rate,..
            """
        );

        box.Run("import @d.csv --out @r").Refuses("several places", "Quebec; Yukon");
        box.Run("import @d.csv --where GEO=Yukon --out @r").Refuses("line 5", "25-29");
        box.Run("import @d.csv --where GEO=Quebec --out @r").Succeeds();
        box.Text("r/fertility.csv").Should().Be("year,age,rate_per_1000\n2020,20-24,30.5\n2020,25-29,90\n");
    }

    public void Dispose() => box.Dispose();

    private double Women(int age, string column, string value) =>
        Sum("survivors", "women", age, row => row[column] == value);

    private double Families(string year) =>
        box.Table("o/families.csv").Where(row => row["year"] == year).Sum(row => row.Number("families"));

    private double Sum(string file, string column, int age, Func<Row, bool>? which = null) =>
        box.Table($"o/{file}.csv")
            .Where(row => row["age"] == $"{age}" && (which?.Invoke(row) ?? true))
            .Sum(row => row.Number(column));
}
