using System.Globalization;
using System.IO.Compression;
using System.Text.Json;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Tests;

public sealed class ImportTests : IDisposable
{
    private const string Full = """
        "REF_DATE","GEO","DGUID","Gender","Age group","UOM","UOM_ID","SCALAR_FACTOR","SCALAR_ID","VECTOR","COORDINATE","VALUE","STATUS","SYMBOL","TERMINATED","DECIMALS"
        "1976/1977","Canada","1","Men+","All ages","Persons","249","thousands ","3","v","1","4.4","","","","1"
        "1976/1977","Quebec","1","Men+","All ages","Persons","249","thousands ","3","v","1","1.1","","","","1"
        "1976/1977","Quebec","1","Men+","-1 year","Persons","249","thousands ","3","v","1","0.1","","","","1"
        "1976/1977","Quebec","1","Men+","0 to 64 years","Persons","249","thousands ","3","v","1","0.3","E","","","1"
        "1976/1977","Quebec","1","Men+","65 years and older","Persons","249","thousands ","3","v","1","0.7","","r","","1"
        "1976/1977","Ontario","1","Men+","All ages","Persons","249","thousands ","3","v","1","","x","","","1"
        "1976/1977","Ontario","1","Men+","-1 year","Persons","249","thousands ","3","v","1","0","","","","1"
        "1976/1977","Ontario","1","Men+","0 to 64 years","Persons","249","thousands ","3","v","1","","x","","","1"
        "1976/1977","Ontario","1","Men+","65 years and older","Persons","249","thousands ","3","v","1","2.3","","","","1"
        """;

    private const string Displayed = """
        "Estimates of deaths, by age and gender, annual 1 2"
        "Table: 17-10-0006-01"

        "Geography","Quebec 2","Ontario"
        "Gender","Men+","Men+"
        "Age group 1","1976 / 1977","1976 / 1977"
        ,"Persons",
        "All ages","1,100","x"
        "-1 year 2","100","0"
        "0 to 64 years","300E","x"
        "65 years and older","700r","2,300"

        Footnotes:
        1,"Age at the start of the period."
        2,"A note."
        """;

    private readonly Sandbox box = new();

    public static TheoryData<string, string> Shapes =>
        new()
        {
            { "17100006.csv", Full },
            { "17100006-fr.csv", InFrench(Full) },
            { "17100006-fr.csv", InFrench(Full).Replace('.', ',') },
            { "shown.csv", Displayed },
            {
                "shown.csv",
                InFrench(Displayed)
                    .Replace("1,100", "1 100", StringComparison.Ordinal)
                    .Replace("2,300", "2\u00A0300", StringComparison.Ordinal)
            },
        };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Every_shape_and_language_gives_the_same_table(string name, string text)
    {
        var outcome = box.Write(name, text).Run($"import @{name} --out @o").Succeeds();

        box.Table("o/deaths.csv")
            .Select(row => string.Join(',', row.Values))
            .Should()
            .Equal(
                "1976,ON,male,0-64,x,,Statistics Canada, table 17-10-0006",
                "1976,ON,male,65+,2300,,Statistics Canada, table 17-10-0006",
                "1976,QC,male,0-64,400,E,Statistics Canada, table 17-10-0006",
                "1976,QC,male,65+,700,,Statistics Canada, table 17-10-0006"
            );
        outcome.Out.Should().ContainAll("not broken down by marital_status", "suppressed for confidentiality");
    }

    [Fact]
    public void A_zipped_download_goes_into_a_study_which_refuses_only_the_cells_it_needs()
    {
        using (var zip = ZipFile.Open(box["d.zip"], ZipArchiveMode.Create))
        {
            zip.CreateEntryFromFile(
                box.Write(
                    "17100006.csv",
                    Full + "\n" + Full.Split('\n')[1].Replace("Canada", "Yukon", StringComparison.Ordinal)
                )["17100006.csv"],
                "17100006.csv"
            );
        }

        box.WriteAll("s", Studies.TwoProvinces)
            .Write("s/death_dissolution.csv", "sex,age_group,marital_status,probability\nall,all,all,0.1");

        box.Run("import @d.zip --out @s").Refuses("already there", "--force");
        box.Run("import @d.zip --out @s --force").Succeeds().Error.Should().Contain("Yukon is no region of the study");

        box.Run("estimate @s").Refuses("deaths.csv, line 2, column count", "suppressed for confidentiality");
        box.Replace("s/deaths.csv", "1976,ON,male,0-64,x", "1975,ON,male,0-64,x").Run("estimate @s").Succeeds();
        box.Account("QC").Number("deaths").Should().BeApproximately(-110, 1e-9);
    }

    [Fact]
    public void A_total_that_its_parts_do_not_reach_is_reported() =>
        box.Write("17100006.csv", Full.Replace("\"1.1\"", "\"2.1\"", StringComparison.Ordinal))
            .Run("import @17100006.csv --out @o")
            .Succeeds()
            .Error.Should()
            .Contain("is 2,100, but its parts add up to 1,100");

    [SharedTheory]
    [InlineData("17100022.csv", ',', "interprovincial_migrants.csv", "1971,NL,PE,141")]
    [InlineData("1710000601_databaseLoadingData.csv", ',', "deaths.csv", "2000,Canada,male,5-9,154")]
    [InlineData(
        "1710001401_databaseLoadingData.csv",
        ',',
        "international_migration.csv",
        "2000,Canada,immigration,male,125108"
    )]
    [InlineData("39100051_canada.csv", ',', "divorces.csv", "1972,Canada,32475")]
    [InlineData("fr_1810024501_donneesselectionnees.csv", ';', null, null)]
    public void Every_cell_of_a_real_long_download_is_as_its_text(
        string name,
        char separator,
        string? table,
        string? row
    )
    {
        var values = Fields(name, separator).Where(fields => fields.Length > 1).Select(fields => fields[^5]).Skip(1);

        Imported(name, table, row).Should().Equal(values.Select(Parse));
    }

    [SharedTheory]
    [InlineData("1710000601-eng.csv", "deaths.csv", "2001,NL,male,0-4,22")]
    [InlineData("as_displayed_1710000801-eng.csv", "international_migration.csv", "2021,NL,immigration,2841")]
    [InlineData("as_displayed_resaved_3910005101-eng.csv", "divorces.csv", "1972,Canada,32475")]
    public void Every_cell_of_a_real_displayed_download_is_as_its_text(string name, string table, string row)
    {
        var body = Fields(name, ',')
            .SkipWhile(fields => fields is not ["", "Persons" or "Number", ..])
            .Skip(1)
            .TakeWhile(fields => fields[0] is not ("" or "Symbol legend:"));

        Imported(name, table, row)
            .Should()
            .Equal(body.SelectMany(fields => fields.Skip(1).Where(field => field != "")).Select(Parse));
    }

    [SharedFact]
    public void The_metadata_names_its_table_and_persons_are_not_passed_off_as_accounts()
    {
        box.Run("import --out @o", Repository.Shared("statcan-downloads/17100022.csv"))
            .Succeeds()
            .Out.Should()
            .ContainAll("Estimates of interprovincial migrants", "cannot supply allowance_transfers.csv");
        box.Run("import --out @o", Repository.Shared("statcan-downloads/17100022_MetaData.csv")).Refuses("metadata");
    }

    [SharedFact]
    public void Every_official_scalar_factor_and_symbol_for_no_value_is_known()
    {
        var sets = JsonElement.Parse(File.ReadAllText(Repository.Shared("statcan-downloads/code_sets.json")));
        foreach (
            var factor in sets.GetProperty("scalar")
                .EnumerateArray()
                .Select(entry => entry.EnumerateObject().Select(field => field.Value.ToString()).ToList())
        )
        {
            factor.Select(word => Vocabulary.Code("scalar", word)).Should().AllBe(factor[0]);
        }

        var symbols = sets.GetProperty("status")
            .EnumerateArray()
            .Concat(sets.GetProperty("securityLevel").EnumerateArray())
            .Select(entry => entry.EnumerateObject().ElementAt(1).Value.ToString());
        symbols
            .Where(symbol => Symbols.Meaning(symbol) is not null)
            .Should()
            .BeEquivalentTo("..", "<LOD", "F", "...", "x");
    }

    public void Dispose() => box.Dispose();

    private static string InFrench(string text) =>
        "\uFEFF"
        + new[]
        {
            ("\",\"", "\";\""),
            (",\"Persons\",", ";\"Personnes\";"),
            ("\n1,", "\n1;"),
            ("\n2,", "\n2;"),
            ("REF_DATE", "PÉRIODE DE RÉFÉRENCE"),
            ("\"GEO\"", "\"GÉO\""),
            ("VALUE", "VALEUR"),
            ("SCALAR_FACTOR", "FACTEUR SCALAIRE"),
            ("SCALAR_ID", "IDENTIFICATEUR SCALAIRE"),
            ("thousands ", "milliers"),
            ("Men+", "Hommes+"),
            ("All ages", "Tous les âges"),
            ("-1 year", "-1 an"),
            (" to 64 years", " à 64 ans"),
            ("years and older", "ans et plus"),
            ("Quebec", "Québec"),
            ("Geography", "Géographie"),
            ("Table:", "Tableau :"),
            ("Footnotes", "Renvois "),
        }.Aggregate(text, (all, words) => all.Replace(words.Item1, words.Item2, StringComparison.Ordinal));

    private static double? Parse(string text) =>
        text is "" || text.StartsWith("..", StringComparison.Ordinal)
            ? null
            : double.Parse(text.TrimEnd('t'), NumberStyles.Number, CultureInfo.InvariantCulture);

    /// <summary>The file's own text, cut by a parser that famest does not use.</summary>
    private static IEnumerable<string[]> Fields(string name, char separator)
    {
        using Microsoft.VisualBasic.FileIO.TextFieldParser parser = new(Repository.Shared($"statcan-downloads/{name}"))
        {
            Delimiters = [$"{separator}"],
        };
        while (parser.ReadFields() is { } fields)
            yield return fields;
    }

    private IEnumerable<double?> Imported(string name, string? table, string? row)
    {
        box.Run("import --out @o", Repository.Shared($"statcan-downloads/{name}")).Succeeds();
        if (table is not null)
            box.Text($"o/{table}").Should().Contain($"\n{row},");
        return Sandbox
            .ReadCsv(Directory.GetFiles(box["o"], "*_cells.csv").Single())
            .Select(cell => Parse(cell["value"]));
    }
}
