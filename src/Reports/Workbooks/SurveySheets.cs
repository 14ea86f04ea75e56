using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>
/// The sheets of a workbook that hold the surveys' tables: one for each table, with its latest year first.
/// </summary>
internal static class SurveySheets
{
    public static IEnumerable<SizedSheet> Of(IReadOnlyList<SurveyResult> surveys, Language language) =>
        from survey in surveys.OrderByDescending(survey => survey.Year)
        from unit in survey.Units
        from table in unit.Tables
        group new PublishedTable(survey, table) by (Unit: unit.Name, table.Source.Name) into years
        select Characteristic(years.Key.Unit, [.. years], language);

    private static SizedSheet Characteristic(string unit, List<PublishedTable> years, Language language)
    {
        var latest = years[0];
        var characteristics = language.Crossed(latest.Table.Source.Characteristics);
        var name = Name(unit, characteristics);
        var title = SurveySections.Title(latest.Table, unit, language);
        var categories = Categories(years, language);
        var sheet = latest.Survey.Year is null ? CategoriesAcross() : YearsAcross();
        var figures = years.Sum(year => year.Regions.Count) * categories.Count;
        return new(sheet with { Notes = [.. Notes(unit, years).Select(note => language[note])] }, figures);

        // A roster outside a study has no year.
        Sheet CategoriesAcross()
        {
            var rows = latest.Regions.Select<string, object?[]>(region =>
                [language.Region(region), .. categories.Select(category => latest.Cell(region, category.Code))]
            );
            return RegionalSheet.OfRows(name, title, categories.Select(category => category.Label), rows, language);
        }

        Sheet YearsAcross()
        {
            var regions = RegionalSheet.TotalFirst(years.SelectMany(year => year.Regions));
            var rows = regions.SelectMany(region => categories.Select(category => Row(region, category)));
            var dates = years.Select(year => year.Survey.Year ?? 0);
            var blocks = RegionalSheet.OfBlocks(name, title, [characteristics], dates, rows, language);
            return blocks with { IsTotal = row => categories[^1].Label.Equals(row[1]) };
        }

        object?[] Row(string region, Category category) =>
            [language.Region(region), category.Label, .. years.Select(year => year.Cell(region, category.Code))];
    }

    private static Phrase Name(string unit, string characteristics) =>
        unit switch
        {
            "households" => Messages.Workbook.HouseholdsSheet(characteristics),
            "economic_families" => Messages.Workbook.EconomicFamiliesSheet(characteristics),
            _ => characteristics,
        };

    /// <summary>The categories of all years, each after the one that it follows in its year, and their total.</summary>
    private static List<Category> Categories(List<PublishedTable> years, Language language)
    {
        List<Category> categories = [];
        foreach (var source in years.Select(year => year.Table.Source))
        {
            var place = -1;
            foreach (var (code, parts) in source.Categories.Zip(source.CategoryParts))
            {
                var known = categories.FindIndex(category => category.Code == code);
                place = known < 0 ? place + 1 : known;
                if (known < 0)
                    categories.Insert(place, new(code, language.Crossed(parts)));
            }
        }

        return [.. categories, new(null, language[Messages.Label.Total])];
    }

    /// <summary>The counts of strata and clusters are left to the report, since they can be a sample's size.</summary>
    private static IEnumerable<Phrase> Notes(string unit, List<PublishedTable> years)
    {
        var latest = years[0].Survey;
        yield return Messages.Workbook.Legend(SurveySections.Legend(latest.Policy));
        if (latest.LeftOut.Count > 0)
            yield return Messages.Survey.LeavesOut(string.Join(", ", latest.LeftOut));
        if (years.Exists(year => year.HasModelledFigures))
            yield return Messages.Workbook.Modelled;
        if (latest.Options.Counting == Counting.Expected)
            yield return Messages.Counting.Expected;
        yield return Phrase.Join(" ", [.. Basis(unit, latest), SurveySections.Rounding(latest.Policy)]);
        yield return Messages.Workbook.Source(string.Join(", ", years.Select(year => year.Survey.File)));
    }

    private static Phrase[] Basis(string unit, SurveyResult survey)
    {
        if (unit != "families")
            return [SurveySections.Basis(survey, unit)];
        Phrase[] basis = [SurveySections.Weighting(survey.Options), Messages.SurveyReport.TotalsAreFixed];
        return survey.IsCalibrated ? [.. basis, Messages.SurveyReport.WeightsRaked] : basis;
    }

    /// <summary>The total of the categories has no code.</summary>
    private sealed record Category(string? Code, string Label);
}
