using System.Text.RegularExpressions;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Reads the Census Profile of 2011, 2016 or 2021, which has a row for each place and characteristic. Of its thousands
/// of characteristics, only the counts of families and households are kept, for Canada and its provinces.
/// </summary>
internal static partial class CensusProfile
{
    /// <summary>The column of a place's code, as each census heads it.</summary>
    private static readonly string[] CodeHeadings =
    [
        "geo_code_por",
        "code_geo_ldr",
        "alt_geo_code",
        "code_geo_alt",
        "geo_code",
    ];

    /// <summary>The numbers of the 2021 profile's family rows, which are the same in both languages.</summary>
    private static readonly Dictionary<string, string> Numbered2021 = new()
    {
        ["78"] = "families",
        ["79"] = "couple",
        ["87"] = "female_lone_parent",
        ["88"] = "male_lone_parent",
    };

    /// <summary>The download, or null if the file has another shape.</summary>
    public static Download? Read(InputFile file, ReadOptions options)
    {
        var anyCode = string.Join('|', CodeHeadings);
        if (!TableFile.HasColumns(file, anyCode))
            return null;
        using var table = TableFile.Open(file, options, anyCode);
        var code = CodeHeadings.SelectMany(table.Header.Named).First();
        var label = Headed(table, LabelHeading()) ?? throw Lacks(table, Messages.Download.NoCharacteristics);
        var total = Headed(table, TotalHeading()) ?? throw Lacks(table, Messages.Download.NoTotalCounts);
        var number = Headed(table, NumberHeading());

        table.ColumnUse.Use([code, label, number], Messages.Reading.Dimension);
        table.ColumnUse.Use([total], Messages.Reading.Figure);
        string? year = null;
        List<DownloadCell> cells = [];
        while (table.NextRecord())
        {
            if (table.Line <= table.Header.Line || RegionOf(table.Text(code)) is not { } region)
                continue;
            var characteristic = table.Text(label);
            year ??= YearIn(characteristic);
            var counted = CensusLabels.Code(characteristic)
                ?? (year == "2021" ? Numbered2021.GetValueOrDefault(table.Text(number)) : null);
            if (counted is null)
                continue;
            var figure = CensusFigure.Read(table, total);
            cells.Add(figure with { Geography = region, Members = [counted, characteristic] });
        }

        if (cells.Count == 0)
            throw Refusal(file, Messages.Download.NoProvinceInProfile, Messages.Download.ProfileOfProvinces);
        if (year is null)
            throw Refusal(file, Messages.Download.NoYear, Messages.Download.WholeProfile);
        return new(file.Name, ["counted", "characteristic"], cells.ConvertAll(cell => cell with { Period = year }))
        {
            Shape = DownloadShape.CensusProfile,
        };
    }

    /// <summary>Provinces go by their codes, since cities and districts share their names.</summary>
    private static string? RegionOf(string code) =>
        code switch
        {
            "01" or "1" => StudyRow.Nation,
            [>= '1' and <= '9', _] => Vocabulary.Code("region", code),
            _ => null,
        };

    private static string? YearIn(string characteristic)
    {
        var population = PopulationRow().Match(characteristic);
        return population.Success ? population.Groups[1].Value : null;
    }

    private static Column? Headed(TableReader table, Regex heading) =>
        table.Header.Columns.FirstOrDefault(column => heading.IsMatch(Spelling.Fold(column.Name)));

    private static InvalidInputException Lacks(TableReader table, Phrase found) =>
        new(new Fault(new(table.FileName, table.Header.Line), null, found, Messages.Download.ProfileAsDownloaded));

    private static InvalidInputException Refusal(InputFile file, Phrase found, Phrase expected) =>
        new(new Fault(new(file.Name), null, found, expected));

    [GeneratedRegex("^(characteristics?|characteristicname|nomcaracteristique|dimprofil.*)$")]
    private static partial Regex LabelHeading();

    [GeneratedRegex("^(total|c1counttotal|c1chiffretotal|dimsex.*1totalsexe?)$")]
    private static partial Regex TotalHeading();

    [GeneratedRegex("^(characteristicid|idcaracteristique)$")]
    private static partial Regex NumberHeading();

    [GeneratedRegex("^Population[^0-9]{1,5}([12][0-9]{3})$")]
    private static partial Regex PopulationRow();
}
