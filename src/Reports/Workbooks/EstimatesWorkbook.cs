using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>The workbook for release: contents, one sheet for each table, and notes. Hidden cells are not in it at all.</summary>
internal static class EstimatesWorkbook
{
    /// <summary>A larger table is for programs, and would make the workbook slow to write and to open.</summary>
    private const int MostCells = 100_000;

    public static byte[] Of(EstimateResults results, Language t)
    {
        var components = results.Components?.Estimate;
        List<(Sheet, int)> tables = [TotalsSheets.ByYear(results.Families, t)];
        if (components is not null)
            tables.Add(TotalsSheets.Components(components, t));
        tables.AddRange(Characteristics(results.Surveys, t));
        tables.AddRange(results.Totals.Skip(1).Select(totals => TotalsSheets.ByYear(totals, t)));
        tables.Add(TotalsSheets.Intervals(results, t));

        List<string> notes = [.. results.Totals.Select(totals => MethodWords.Describe(totals.Method, t)).Distinct()];
        if (results.Omitted.Count > 0)
            notes.Add(t.Say(Assumptions.Omitted(results.Omitted, t)));
        if (components is not null)
        {
            notes.AddRange(Assumptions.OfMethod(components).Select(t.Say));
            notes.AddRange(
                components.Model.Context.Inputs.Splits.Select(split =>
                    $"{Assumptions.Name(t, split)}, {t.Number(split.Share, "P1")} ({split.Basis})"
                )
            );
        }

        notes.Add($"{t["Sources: ", "Sources : "]}{string.Join(", ", results.Inputs.Select(input => input.Name))}");
        return Build(results.Title, t, tables, notes);
    }

    public static byte[] Of(SurveyResult survey, Language t) =>
        Build(survey.File, t, [.. Characteristics([survey], t)], [$"{t["Source: ", "Source : "]}{survey.File}"]);

    private static byte[] Build(string title, Language t, List<(Sheet Sheet, int Cells)> tables, List<string> notes)
    {
        var sheets = tables
            .Where(table => table.Cells <= MostCells)
            .Select((table, i) => table.Sheet with { Name = $"{i + 1} {table.Sheet.Name}" })
            .ToList();
        notes.AddRange(
            tables
                .Where(table => table.Cells > MostCells)
                .Select(table =>
                    t.Say(
                        $"Too large for a sheet, and so only in the CSV files: {table.Sheet.Title}.",
                        $"Trop grand pour une feuille, et donc seulement dans les fichiers CSV : {table.Sheet.Title}."
                    )
                )
        );

        using Workbook book = new();
        var contents = book.Add(
            new(
                t["Contents", "Sommaire"],
                title,
                [t["Table", "Tableau"], t["Title", "Titre"]],
                [
                    .. sheets.Select((sheet, i) => new object?[] { $"{i + 1}", sheet.Title }),
                    ["", t["Notes and sources", "Notes et sources"]],
                ]
            )
            {
                LabelColumns = 2,
            }
        );
        sheets.Add(
            new(
                "Notes",
                t["Notes and sources", "Notes et sources"],
                ["Note"],
                notes
                    .Append(Assumptions.Method(t))
                    .Append($"famest {Product.Version}")
                    .Select(note => new object?[] { note })
            )
        );
        foreach (var (i, sheet) in sheets.Index())
            contents.Cell(4 + i, 2).SetHyperlink(new(book.Add(sheet).Cell(1, 1)));
        return book.ToBytes();
    }

    private static IEnumerable<(Sheet, int)> Characteristics(IReadOnlyList<SurveyResult> surveys, Language t) =>
        from survey in surveys.Reverse()
        from unit in survey.Units
        from table in unit.Tables
        group (survey, table) by (unit.Name, table.Source.Name) into years
        select Characteristic(years.Key.Item1, [.. years], t);

    /// <summary>A table's years, latest first. The mark E is in the cell's format, so the cell is still a number.</summary>
    private static (Sheet, int) Characteristic(
        string unit,
        List<(SurveyResult Survey, ReleaseTable Table)> years,
        Language t
    )
    {
        var latest = years[0].Survey;
        var first = years[0].Table;
        var total = t.Label("total");
        var categories = years
            .SelectMany(year => year.Table.Source.Categories.Zip(year.Table.Source.CategoryParts))
            .DistinctBy(category => category.First)
            .ToList();
        var skip = latest.Year is null ? 1 : 0;
        var rows =
            from year in years
            let columns = categories.ConvertAll(category =>
                year.Table.Source.Categories.ToList().IndexOf(category.First)
            )
            from region in year.Table.Source.Regions.Zip(year.Table.Cells)
            select (IReadOnlyList<object?>)
                [
                    .. new object?[] { new Formatted(year.Survey.Year ?? 0, "0"), t.Region(region.First) }.Skip(skip),
                    .. columns.Select(column => column < 0 ? ".." : Cell(region.Second[column])),
                    Cell(region.Second[^1]),
                ];
        Sheet sheet = new(
            $"{(unit == "families" ? "" : $"{t.Label(unit)[..3]}. ")}{t.Crossed(first.Source.Characteristics)}",
            SurveySections.Title(first, unit, t),
            [
                .. new[] { t.Label("year"), t.Label("region") }.Skip(skip),
                .. categories.Select(category => t.Crossed(category.Second)),
                total,
            ],
            rows
        )
        {
            LabelColumns = 2 - skip,
            IsTotal = row => total.Equals(row[1 - skip]),
            Notes =
            [
                SurveySections.Legend(latest.Policy, t) + t[" ..: not available.", " .. : non disponible."],
                string.Join(
                    ' ',
                    unit == "families"
                        ? SurveySections.Notes(latest, t)
                        : [SurveySections.Basis(latest, unit, t), SurveySections.Notes(latest, t).Last()]
                ),
                $"{t["Source: ", "Source : "]}{string.Join(", ", years.Select(year => year.Survey.File))}",
            ],
        };
        return (sheet, years.Sum(year => year.Table.Cells.Length) * (categories.Count + 3));

        static object Cell(ReleaseCell cell) =>
            cell.Figure is { } figure
                ? new Formatted(figure, Formatted.Whole + (cell.Quality == Quality.Caution ? "\" E\"" : ""))
                : cell.Mark;
    }
}
