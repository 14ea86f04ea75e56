using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>A sheet with about how many figures it has, known before its rows are made.</summary>
internal sealed record SizedSheet(Sheet Sheet, int Cells);

/// <summary>
/// The workbook for release: contents, one sheet for each table, and notes. Hidden cells are not in it at all.
/// </summary>
internal static class EstimatesWorkbook
{
    /// <summary>A larger table is for programs, and would make the workbook slow to write and to open.</summary>
    private const int MostCells = 100_000;

    public static byte[] Of(EstimateResults results, Language language)
    {
        List<SizedSheet> tables = [TotalsSheets.ByYear(results.Families, language)];
        if (results.Components is { } components)
            tables.Add(TotalsSheets.Components(components.Estimate, language));
        tables.AddRange(SurveySheets.Of(results.Surveys, language));
        tables.AddRange(results.Totals.Skip(1).Select(totals => TotalsSheets.ByYear(totals, language)));
        tables.Add(TotalsSheets.Intervals(results, language));
        return Build(results.Title, tables, Notes(results, language), language);
    }

    public static byte[] Of(SurveyResult survey, Language language) =>
        Build(survey.File, [.. SurveySheets.Of([survey], language)], [Messages.Workbook.Source(survey.File)], language);

    private static List<Phrase> Notes(EstimateResults results, Language language)
    {
        var methods = results.Totals.Select(totals => MethodWords.Describe(totals.Method));
        var notes = methods.DistinctBy(method => language[method]).ToList();
        if (results.Omitted.Count > 0)
            notes.Add(Assumptions.Omitted(results.Omitted));
        if (results.Components?.Estimate is { } estimate)
        {
            notes.AddRange(Assumptions.OfMethod(estimate));
            foreach (var split in estimate.Model.Context.Inputs.Splits)
                notes.Add(Assumptions.Name(split).Then($", {language.Number(split.Share, "P1")} ({split.Basis})"));
        }

        notes.Add(Messages.Workbook.Sources(string.Join(", ", results.Inputs.Select(input => input.Name))));
        return notes;
    }

    private static byte[] Build(string title, List<SizedSheet> tables, List<Phrase> notes, Language language)
    {
        var fitting = tables.Where(table => table.Cells <= MostCells).Select(table => table.Sheet);
        var numbered = fitting.Select((sheet, i) => sheet with { Name = $"{i + 1} {sheet.Name}" }).ToList();
        var tooLarge = tables
            .Where(table => table.Cells > MostCells)
            .Select(table => Messages.Workbook.TooLargeForSheet(table.Sheet.Title));
        var notesSheet = NotesSheet([.. notes, .. tooLarge], language);
        return Workbook.Of([ContentsSheet(title, numbered, notesSheet, language), .. numbered, notesSheet]);
    }

    private static Sheet ContentsSheet(string title, List<Sheet> tables, Sheet notes, Language language)
    {
        var entries = tables.Select((sheet, i) => new object?[] { $"{i + 1}", LinkTo(sheet) });
        object?[] notesEntry = ["", LinkTo(notes)];
        string[] headers = [language[Messages.Workbook.Table], language[Messages.Workbook.Title]];
        return new(language[Messages.Page.Contents], title, headers, [.. entries, notesEntry]) { LabelColumns = 2 };
    }

    private static Link LinkTo(Sheet sheet) => new(sheet.Title ?? sheet.Name, sheet.Name);

    private static Sheet NotesSheet(List<Phrase> notes, Language language)
    {
        string[] lines =
        [
            .. notes.Select(note => language[note]),
            language[Messages.EstimateReport.Citation],
            $"famest {Product.Version}",
        ];
        return new(
            language[Messages.Workbook.Notes],
            language[Messages.Workbook.NotesAndSources],
            [language[Messages.Workbook.Note]],
            lines.Select(line => new object?[] { line })
        );
    }
}
