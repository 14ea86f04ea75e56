using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Writes the tables drawn from surveys: working files with every figure, and one file that is fit to release.
/// </summary>
internal static class SurveyFiles
{
    private static readonly string Notice = Messages.Survey.NotForRelease.ToString();

    public static IReadOnlyList<string> Names { get; } =
    ["families.csv", "economic_families.csv", "households.csv", "release.csv", .. ReleaseFiles.Names];

    public static void Write(OutputFolder folder, IReadOnlyList<SurveyResult> surveys)
    {
        if (surveys.Count == 0)
            return;
        var keys = Keys(surveys);
        var units = surveys[0].Units.Select(unit => unit.Name).ToList();
        foreach (var unit in units)
        {
            var header =
                $"{keys},share,{unit},share_standard_error,cv,sample_size,quality,published,"
                + "share_lower,share_upper,notice,modelled,own_weight";
            folder.WriteTable($"{unit}.csv", header, file => WriteWorking(file, TablesOf(surveys, unit)));
        }

        if (surveys.Any(survey => survey.Withheld is not null))
            return;
        folder.WriteTable("release.csv", $"{keys},unit,published,quality,modelled", file =>
        {
            foreach (var unit in units)
                WriteRelease(file, TablesOf(surveys, unit), unit);
        });
    }

    /// <summary>One unit's published figures, their marks, and which are modelled.</summary>
    public static void WritePublished(
        OutputFolder folder,
        string name,
        IReadOnlyList<SurveyResult> surveys,
        string unit
    ) => folder.WriteTable(name, $"{Keys(surveys)},published,quality,modelled", file =>
        {
            foreach (var (year, table) in TablesOf(surveys, unit))
            {
                WriteRows(file, year, table.Source, [.. table.Source.Categories, "total"], (region, category) =>
                {
                    var released = table.Cells[region][category];
                    var isModelled = table.Source.Cells[region].ElementAtOrDefault(category)?.IsModelled == true;
                    file.Number(released.Figure).Text(released.Mark).Text(isModelled ? "true" : "false");
                });
            }
        });

    private static string Keys(IReadOnlyList<SurveyResult> surveys) =>
        (surveys[0].Year is null ? "" : "year,") + "region,characteristic,category";

    private static IEnumerable<(int? Year, ReleaseTable Table)> TablesOf(
        IReadOnlyList<SurveyResult> surveys,
        string unitName
    ) =>
        from survey in surveys
        from unit in survey.Units
        where unit.Name == unitName
        from table in unit.Tables
        select (survey.Year, table);

    private static void WriteWorking(TableWriter file, IEnumerable<(int? Year, ReleaseTable Table)> tables)
    {
        foreach (var (year, table) in tables)
        {
            WriteRows(file, year, table.Source, table.Source.Categories, (region, category) =>
            {
                var cell = table.Source.Cells[region][category];
                var released = table.Cells[region][category];
                file.Number(cell.Share).Number(cell.Estimate);
                file.Number(cell.ShareStandardError).Number(cell.CoefficientOfVariation).Whole(cell.SampleSize);
                file.Text(released.Mark).Number(released.Figure);
                file.Number(cell.Lower).Number(cell.Upper).Text(Notice);
                file.Text(cell.IsModelled ? "true" : "false").Number(cell.OwnWeight);
            });
        }
    }

    private static void WriteRelease(TableWriter file, IEnumerable<(int? Year, ReleaseTable Table)> tables, string unit)
    {
        foreach (var (year, table) in tables)
        {
            WriteRows(file, year, table.Source, [.. table.Source.Categories, "total"], (region, category) =>
            {
                var released = table.Cells[region][category];
                file.Text(unit).Number(released.Figure).Text(released.Mark);
                file.Text(
                    table.Source.Cells[region].ElementAtOrDefault(category)?.IsModelled == true ? "true" : "false"
                );
            });
        }
    }

    private static void WriteRows(
        TableWriter file,
        int? year,
        SurveyTable table,
        IReadOnlyList<string> categories,
        Action<int, int> writeFigures
    )
    {
        var name = table.Name;
        for (var region = 0; region < table.Regions.Count; region++)
        {
            for (var category = 0; category < categories.Count; category++)
            {
                if (year is not null)
                    file.Whole(year);
                file.Text(table.Regions[region]).Text(name).Text(categories[category]);
                writeFigures(region, category);
                file.End();
            }
        }
    }
}
