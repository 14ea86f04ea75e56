using FamilyEstimates.Distribution;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Writes the tables drawn from surveys: working files with every figure, and one file that is fit to release.</summary>
internal static class SurveyFiles
{
    private const string Notice = "working file: not for release";

    public static IReadOnlyList<string> Names { get; } =
    ["families.csv", "economic_families.csv", "households.csv", "release.csv"];

    public static void Write(OutputFolder folder, IReadOnlyList<SurveyResult> surveys)
    {
        if (surveys.Count == 0)
            return;
        var year = surveys[0].Year is null ? "" : "year,";
        var units = surveys[0]
            .Units.Select(
                (unit, i) =>
                    (
                        unit.Name,
                        Tables: new Func<SurveyResult, IReadOnlyList<ReleaseTable>>(survey => survey.Units[i].Tables)
                    )
            )
            .ToList();

        foreach (var (unit, tables) in units)
        {
            var header =
                $"{year}region,characteristic,category,share,{unit},share_standard_error,cv,sample_size,quality,published,share_lower,share_upper,notice";
            folder.WriteTable($"{unit}.csv", header, file =>
                Cells(file, surveys, tables, withTotals: false, (table, r, c) =>
                {
                    var cell = table.Source.Cells[r][c];
                    var released = table.Cells[r][c];
                    file.Number(cell.Share)
                        .Number(cell.Estimate)
                        .Number(cell.ShareStandardError)
                        .Number(cell.CoefficientOfVariation)
                        .Whole(cell.SampleSize)
                        .Text(released.Mark)
                        .Number(released.Figure)
                        .Number(cell.Lower)
                        .Number(cell.Upper)
                        .Text(Notice);
                })
            );
        }

        folder.WriteTable("release.csv", $"{year}region,characteristic,category,unit,published,quality", file =>
        {
            foreach (var (unit, tables) in units)
            {
                Cells(file, surveys, tables, withTotals: true, (table, r, c) =>
                    file.Text(unit).Number(table.Cells[r][c].Figure).Text(table.Cells[r][c].Mark)
                );
            }
        });
    }

    private static void Cells(
        TableWriter file,
        IReadOnlyList<SurveyResult> surveys,
        Func<SurveyResult, IReadOnlyList<ReleaseTable>> tables,
        bool withTotals,
        Action<ReleaseTable, int, int> figures
    )
    {
        foreach (var survey in surveys)
        {
            foreach (var table in tables(survey))
            {
                var name = table.Source.Name;
                var categories = withTotals ? [.. table.Source.Categories, "total"] : table.Source.Categories;
                for (var r = 0; r < table.Source.Regions.Count; r++)
                {
                    for (var c = 0; c < categories.Count; c++)
                    {
                        if (survey.Year is not null)
                            file.Whole(survey.Year);
                        file.Text(table.Source.Regions[r]).Text(name).Text(categories[c]);
                        figures(table, r, c);
                        file.End();
                    }
                }
            }
        }
    }
}
