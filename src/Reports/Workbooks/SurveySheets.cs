using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>
/// The sheets of a workbook that hold the surveys' tables: one for each table, with its latest year first.
/// </summary>
internal static class SurveySheets
{
    public static IEnumerable<SizedSheet> Of(IReadOnlyList<SurveyResult> surveys, Language language) =>
        from survey in surveys.Reverse()
        from unit in survey.Units
        from table in unit.Tables
        group new YearlyTable(survey, table) by (Unit: unit.Name, table.Source.Name) into years
        select Characteristic(years.Key.Unit, [.. years], language);

    private static SizedSheet Characteristic(string unit, List<YearlyTable> years, Language language)
    {
        var (survey, table) = years[0];
        var total = language[Messages.Label.Total];
        var categories = years.SelectMany(year => year.Categories).DistinctBy(category => category.Code).ToList();
        var codes = categories.ConvertAll(category => category.Code);
        var isDated = survey.Year is not null;
        string[] labels = isDated
            ? [language[Messages.Label.Year], language[Messages.Label.Region]]
            : [language[Messages.Label.Region]];
        Sheet sheet = new(
            language[Name(unit, language.Crossed(table.Source.Characteristics))],
            language[SurveySections.Title(table, unit, language)],
            [.. labels, .. categories.Select(category => language.Crossed(category.Parts)), total],
            years.SelectMany(year => Rows(year, codes, isDated, language))
        )
        {
            LabelColumns = labels.Length,
            IsTotal = row => total.Equals(row[labels.Length - 1]),
            Notes = [.. Notes(unit, years).Select(note => language[note])],
        };
        return new(sheet, years.Sum(year => year.Table.Cells.Length) * (categories.Count + 3));
    }

    private static Phrase Name(string unit, string characteristics) =>
        unit switch
        {
            "households" => Messages.Workbook.HouseholdsSheet(characteristics),
            "economic_families" => Messages.Workbook.EconomicFamiliesSheet(characteristics),
            _ => characteristics,
        };

    private static IEnumerable<IReadOnlyList<object?>> Rows(
        YearlyTable year,
        List<string> categories,
        bool isDated,
        Language language
    )
    {
        var source = year.Table.Source;
        var columns = categories.ConvertAll(source.Categories.ToList().IndexOf);
        object?[] date = isDated ? [new Formatted(year.Survey.Year ?? 0, "0")] : [];
        foreach (var (region, cells) in source.Regions.Zip(year.Table.Cells))
        {
            var figures = columns.Select(column => column < 0 ? ".." : Cell(cells[column]));
            yield return [.. date, language.Region(region), .. figures, Cell(cells[^1])];
        }
    }

    /// <summary>The mark E is in the cell's format, so the cell is still a number.</summary>
    private static object Cell(ReleaseCell cell)
    {
        if (cell.Figure is not { } figure)
            return cell.Mark;
        var mark = cell.Quality == Quality.Caution ? "\" E\"" : "";
        return new Formatted(figure, Formatted.Whole + mark);
    }

    private static Phrase[] Notes(string unit, List<YearlyTable> years)
    {
        var latest = years[0].Survey;
        var quality =
            unit == "families"
                ? SurveySections.Notes(latest)
                : [SurveySections.Basis(latest, unit), SurveySections.Rounding(latest.Policy)];
        return
        [
            Messages.Workbook.Legend(SurveySections.Legend(latest.Policy)),
            Phrase.Join(" ", quality),
            Messages.Workbook.Source(string.Join(", ", years.Select(year => year.Survey.File))),
        ];
    }

    private sealed record YearlyTable(SurveyResult Survey, ReleaseTable Table)
    {
        public IEnumerable<(string Code, IEnumerable<string> Parts)> Categories =>
            Table.Source.Categories.Zip<string, IEnumerable<string>>(Table.Source.CategoryParts);
    }
}
