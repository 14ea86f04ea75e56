using static FamilyEstimates.Tests.MadeUpDownloads;

namespace FamilyEstimates.Tests;

/// <summary>Totals beside parts that are blank, partial or not understood. The figures are made up.</summary>
public sealed class CountedOnceTests : IDisposable
{
    private readonly Sandbox box = new();

    [Theory]
    [InlineData(
        "Males|0 to 14 years|30;Males|15 to 64 years|300;Males|65 years and over|700;"
            + "Males|15 to 19 years|5;Males|90 years and over|100",
        "male,0-14,30;male,15-19,5;male,20-64,295;male,65-89,600;male,90+,100"
    )]
    [InlineData(
        "Both sexes|0 to 64 years|300;Both sexes|65 years and over|700;Males|0 to 64 years|180;"
            + "Males|65 years and over|340",
        "male,0-64,180;male,65+,340;female,0-64,120;female,65+,360"
    )]
    [InlineData("Total - gender|All ages|1100;Men+|All ages|..;Women+|All ages|..", "1100")]
    [InlineData("Les deux sexes|Tous les âges|1100;Hommes|Tous les âges|600;Femmes|Tous les âges|x", "1100")]
    [InlineData("Both sexes|All ages|90;Both sexes|20 to 24 years|5", "90")]
    [InlineData("Males|0 to 14 years|3;Males|12 to 17 years|2;Males|15 years and over|9", "male,0-14,3;male,15+,9")]
    public void A_total_gives_way_only_to_parts_that_account_for_it(string cells, string kept)
    {
        Import("Sex|Age group", cells, "deaths");

        box.Rows("deaths").Should().Equal(kept.Split(';').Select(row => $"2020,QC,{row}"));
    }

    [Fact]
    public void Groups_that_cannot_both_be_kept_are_named() =>
        Import("Age group", "0 to 17 years|4;15 to 64 years|30", "deaths")
            .Error.Should()
            .ContainAll("does not count everyone", "0-17");

    [Fact]
    public void A_member_that_is_not_understood_is_named_and_counts_in_the_total()
    {
        Import("Age group", "0 to 64 years|30;65 years and over|60;Age, not stated|10", "deaths")
            .Error.Should()
            .ContainAll("not understood", "Age, not stated");

        box.Rows("events").Should().Equal("2020,QC,deaths,100");
    }

    [Theory]
    [InlineData("Never legally married", "Divorced", "Widowed", "Number of persons who married")]
    [InlineData("Célibataire (jamais légalement marié)", "Divorcé", "Veuf", "Nombre de personnes qui se sont mariées")]
    public void First_marriages_are_those_of_the_single(string single, string divorced, string widowed, string counted)
    {
        string[] cells = ["Total – Status|1000", $"{single}|800", $"{divorced}|160", $"{widowed}|40"];
        box.Write("d.csv", Long("Indicator|Status before", cells.Select(cell => $"2002|Canada|{counted}|{cell}")));

        box.Import("d.csv").Succeeds().Warnings.Should().BeEmpty();

        box.Rows("marriages")
            .Should()
            .Equal("2002,Canada,single,800", "2002,Canada,widowed,40", "2002,Canada,divorced,160");
        box.Rows("events").Should().Equal("2002,Canada,marriages,500");
    }

    [Fact]
    public void The_newborn_count_once_beside_a_group_that_holds_them()
    {
        const string Cells = "-1 year|14;0 to 4 years|8;5 to 14 years|8;-1 to 14 years|30;15 years and older|70";

        Import("Age group", Cells, "deaths").Warnings.Should().BeEmpty();

        box.Rows("deaths").Should().Equal("2020,QC,0-4,22", "2020,QC,5-14,8", "2020,QC,15+,70");
        box.Rows("events").Should().Equal("2020,QC,deaths,100");
    }

    [Fact]
    public void The_divorced_are_not_taken_for_divorces_in_French()
    {
        Import("État matrimonial", "Célibataires|1;Mariés|2;Veufs|3;Divorcés|4", "deaths");

        box.Rows("events").Should().Equal("2020,QC,deaths,10");
    }

    [Fact]
    public void The_nation_is_kept_in_a_year_when_no_region_has_a_figure()
    {
        var cells = "2019|Canada|9 2019|Quebec|9 2020|Canada|8 2020|Quebec|..".Split();
        box.Write("d.csv", Long("Sex", cells.Select(cell => cell.Insert(11, "|Both sexes"))));

        box.Import("d.csv", "--as deaths").Succeeds();

        box.Rows("deaths").Should().Equal("2019,QC,9", "2020,Canada,8");
    }

    [SharedFact]
    public void The_real_table_of_marriages_keeps_each_published_total_of_persons()
    {
        var path = Repository.Shared("statcan-downloads/39100057_resaved.csv");
        var published = Sandbox
            .ReadCsv(path)
            .Where(row => row["Age at marriage"] == "Total – Age" && row["UOM"] == "Number")
            .ToDictionary(row => row["REF_DATE"], row => row.Number("VALUE"));

        box.Run("import --out @s", path).Succeeds().Out.Should().Contain("The widest gap is 207");

        published.Should().HaveCount(30);
        foreach (var (year, persons) in published)
        {
            var ages = box.Table("s/marriages.csv").FindAll(row => row["calendar_year"] == year);
            ages.Should().HaveCount(14);
            ages.Sum(row => row.Number("count")).Should().BeApproximately(persons, 207);
            box.Table("s/events.csv")
                .Single(row => row["calendar_year"] == year)
                .Number("count")
                .Should()
                .Be(persons / 2);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Everyone_is_counted_once_in_any_hierarchy_with_blank_and_absent_parts(int seed)
    {
        Random random = new(seed);
        var years = Enumerable.Range(1900, 100).ToDictionary(year => $"{year}", _ => new SyntheticYear(random));
        var cells = years.SelectMany(year => year.Value.Cells().Select(cell => $"{year.Key}|Quebec|{cell}"));
        box.Write("d.csv", Long("Sex|Age group|Marital status", [.. cells]));

        box.Import("d.csv", "--as deaths").Succeeds();

        var kept = box.Table("s/deaths.csv").ToLookup(row => row["calendar_year"]);
        kept.Count(rows => rows.Count() > 1).Should().BeGreaterThan(25);
        foreach (var (year, truth) in years)
        {
            kept[year].Sum(row => row.Number("count")).Should().Be(truth.Deaths.Sum(death => death.Count));
            kept[year].SelectMany(Among).Should().OnlyHaveUniqueItems();
            foreach (var row in kept[year])
                row.Number("count").Should().Be(Among(row).Sum(death => death.Count));

            IEnumerable<Deaths> Among(Row row) => truth.Among(row["sex"], row["age_group"], row["marital_status"]);
        }
    }

    public void Dispose() => box.Dispose();

    private Outcome Import(string dimensions, string cells, string kind) =>
        box.Write("d.csv", Long(dimensions, cells.Split(';').Select(cell => $"2020/2021|Quebec|{cell}")))
            .Import("d.csv", $"--as {kind}")
            .Succeeds();

    private sealed record Deaths(string Sex, int Age, string Status, int Count);

    /// <summary>Deaths by sex, decade of age and status, published with a random choice of subtotals.</summary>
    private sealed class SyntheticYear(Random random)
    {
        private static readonly string[] Sexes = ["male", "female"];
        private static readonly string[] Statuses = ["single", "married", "widowed", "divorced"];
        private static readonly string[] Ages = "all 0-9 10-19 20-29 30+ 0-19 10-29 20+ 10+".Split();

        public List<Deaths> Deaths { get; } =
        [
            .. from sex in Sexes
            from decade in Enumerable.Range(0, 4)
            from status in Statuses
            select new Deaths(sex, 10 * decade, status, random.Next(1, 50)),
        ];

        public IEnumerable<Deaths> Among(string sex, string ages, string status)
        {
            var ends = ages == "all" ? [0] : ages.TrimEnd('+').Split('-').Select(int.Parse).ToList();
            return Deaths
                .Where(death => death.Age >= ends[0] && (ends.Count == 1 || death.Age <= ends[1]))
                .Where(death => (sex == "all" || sex == death.Sex) && (status == "all" || status == death.Status));
        }

        public IEnumerable<string> Cells()
        {
            var shareGiven = random.NextDouble();
            var groups =
                from sex in Sexes.Append("all")
                from ages in Ages
                from status in Statuses.Append("all")
                select (sex, ages, status);
            foreach (var (sex, ages, status) in groups)
            {
                if ((sex, ages, status) == ("all", "all", "all") || random.NextDouble() < shareGiven)
                    yield return $"{sex}|{ages}|{status}|{Among(sex, ages, status).Sum(death => death.Count)}";
                else if (random.Next(2) == 0)
                    yield return $"{sex}|{ages}|{status}|x";
            }
        }
    }
}
