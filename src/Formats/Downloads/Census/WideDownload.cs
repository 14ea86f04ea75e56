using System.Text.RegularExpressions;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Reads a census table of the 98-10 series. It has no VALUE column: each member of its last dimension is a column
/// headed "Dimension (n):Member[id]", with a column of symbols after it.
/// </summary>
internal static partial class WideDownload
{
    private const string NationLevel = "A0000";
    private const string ProvinceLevel = "A0002";

    /// <summary>The download, or null if the file has another shape.</summary>
    public static Download? Read(InputFile file, ReadOptions options)
    {
        if (!TableFile.HasColumns(file, "ref_date", "region"))
            return null;
        using var table = TableFile.Open(file, options, "ref_date", "region");
        var columns = table.Header.Columns;
        var figures = columns.Where(column => FigureHeading().IsMatch(column.Name)).ToList();
        if (figures.Count == 0)
            return null;

        var period = table.Required("ref_date");
        var geography = table.Required("region");
        var identifier = columns.FirstOrDefault(column => Spelling.Fold(column.Name) is "dguid" or "idugd");
        var dimensions = columns
            .Take(figures[0].Index)
            .Where(column => column.Name != "" && column != period && column != geography)
            .Where(column => Vocabulary.Code("download", column.Name) is null)
            .ToList();
        var across = figures.ConvertAll(column => FigureHeading().Match(column.Name).Groups);
        table.ColumnUse.Use([.. dimensions, identifier], Messages.Reading.Dimension);
        table.ColumnUse.Use(figures, Messages.Reading.Figure);
        var rows = table.Rows(ReadRow);

        var names = dimensions.Select(column => column.Name).Append(across[0]["dimension"].Value);
        var kept = OfOneLevel(rows, file, options.Findings).SelectMany(row => row.Cells);
        return new(file.Name, [.. names.Select(name => MemberCount().Replace(name, ""))], [.. kept])
        {
            Shape = DownloadShape.CensusTable,
        };

        PlaceRow ReadRow()
        {
            string[] members = [.. dimensions.Select(table.Text)];
            var cells = figures.Select((column, i) => ReadCell(column, [.. members, across[i]["member"].Value]));
            return new(LevelOf(table.Text(identifier)), [.. cells]);
        }

        DownloadCell ReadCell(Column column, string[] members) =>
            CensusFigure.Read(table, column) with
            {
                Period = table.Text(period),
                Geography = table.Text(geography),
                Members = members,
            };
    }

    /// <summary>An identifier such as 2021A000224 is a year, a level of geography, and the place's code.</summary>
    private static string LevelOf(string identifier) => identifier.Length > 9 ? identifier[4..9] : ProvinceLevel;

    /// <summary>Places that lie inside one another would be counted twice, so the provinces are preferred.</summary>
    private static List<PlaceRow> OfOneLevel(List<PlaceRow> rows, InputFile file, Findings findings)
    {
        var levels = rows.Select(row => row.Level).Where(level => level != NationLevel).ToHashSet();
        if (levels.Count < 2)
            return rows;
        if (!levels.Contains(ProvinceLevel))
            findings.Refuse(new(file.Name), "DGUID", Messages.Download.SeveralLevels, Messages.Download.OneLevel);

        var isKept = rows.ToLookup(row => row.Level is NationLevel or ProvinceLevel);
        var places = MemberLabels.Listed(isKept[false].Select(row => row.Cells[0].Geography));
        findings.Doubt(Messages.Download.OtherPlacesLeftOut(places));
        return [.. isKept[true]];
    }

    [GeneratedRegex(@"^(?<dimension>.+?\([0-9]+[A-Z]?\))\s*:\s*(?<member>.+?)\s*\[[0-9]+\]$")]
    private static partial Regex FigureHeading();

    [GeneratedRegex(@"\s*\([0-9]+[A-Z]?\)$")]
    private static partial Regex MemberCount();

    private sealed record PlaceRow(string Level, List<DownloadCell> Cells);
}
