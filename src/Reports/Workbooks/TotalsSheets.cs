using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>The sheets of a workbook that hold totals, each with its number of cells.</summary>
internal static class TotalsSheets
{
    public static SizedSheet ByYear(TotalsEstimate totals, Language language)
    {
        var unit = Labels.Of(totals.Unit);
        var name = totals.Unit == CountedUnit.Families ? Messages.Page.Families : unit;
        var title = Messages.Workbook.ByRegionTitle(unit, totals.Date.Words);
        string[] headers = [language[Messages.Label.Region], .. totals.Years.Select(year => $"{year}")];
        Sheet sheet = new(language[name], language[title], headers, totals.RegionsAndTotal.Select(Row))
        {
            Notes = [language[Messages.Workbook.Unrounded]],
            IsTotal = HasTotalIn(0, language),
        };
        return new(sheet, totals.Years.Count * totals.Regions.Count);

        object?[] Row(string region) =>
            [language.Region(region), .. totals.Years.Select(year => new Formatted(totals.Count(year, region)))];
    }

    public static SizedSheet Intervals(EstimateResults results, Language language)
    {
        var headers = Worded(
            language,
            Messages.Label.Year,
            Messages.Label.Region,
            Messages.Workbook.Unit,
            Messages.Page.Estimate,
            Messages.Page.Lower,
            Messages.Page.Upper
        );
        var types = results.Breakdown is null ? [] : Enum.GetValues<FamilyType>();
        var rows = results.Totals.SelectMany(totals =>
            IntervalRows(totals, totals == results.Families ? types : [], results.Breakdown, language)
        );
        Sheet sheet = new(
            language[Messages.Workbook.Intervals],
            language[Messages.Workbook.IntervalsTitle],
            headers,
            rows
        )
        {
            LabelColumns = 3,
            Notes = Worded(language, Messages.EstimateReport.WhatIntervalMeans, Messages.Workbook.Unrounded),
            IsTotal = HasTotalIn(1, language),
        };
        var places = results.Families.Years.Count * results.Families.Regions.Count;
        return new(sheet, places * (results.Totals.Count + types.Length) * headers.Length);
    }

    public static SizedSheet Components(ComponentEstimate estimate, Language language)
    {
        var flows = FlowTables.Of(estimate);
        var title = Messages.Workbook.ComponentsTitle(estimate.Period.Date.Words);
        var headers = Worded(
            language,
            [
                Messages.Label.Year,
                Messages.Label.Region,
                Messages.Page.Opening,
                .. flows.Select(flow => flow.Label),
                Messages.Page.Closing,
            ]
        );
        Sheet sheet = new(language[Messages.Label.Components], language[title], headers, estimate.Accounts.Select(Row))
        {
            LabelColumns = 2,
            Notes = [language[Messages.Workbook.Unrounded]],
            IsTotal = HasTotalIn(1, language),
        };
        return new(sheet, estimate.Accounts.Count * (flows.Count + 4));

        object?[] Row(FamilyAccount account) =>
            [
                new Formatted(account.Year, "0"),
                language.Region(account.Region),
                new Formatted(account.Opening),
                .. flows.Select(flow => new Formatted(flow.Value(account.Flows))),
                new Formatted(account.Closing),
            ];
    }

    private static IEnumerable<object?[]> IntervalRows(
        TotalsEstimate totals,
        FamilyType[] types,
        FamilyBreakdown? breakdown,
        Language language
    )
    {
        var unit = language.Label(totals.Unit);
        var typeLabels = Array.ConvertAll(types, language.Label);
        foreach (var year in totals.Years)
        {
            foreach (var region in totals.RegionsAndTotal)
            {
                yield return Row(year, region, unit, totals[year, region]);
                foreach (var (type, label) in types.Zip(typeLabels))
                    yield return Row(year, region, label, breakdown!.Bounds(totals, year, region, type));
            }
        }

        object?[] Row(int year, string region, string label, Bounded figure) =>
            [
                new Formatted(year, "0"),
                language.Region(region),
                label,
                new Formatted(figure.Value),
                new Formatted(figure.Lower),
                new Formatted(figure.Upper),
            ];
    }

    private static Func<IReadOnlyList<object?>, bool> HasTotalIn(int column, Language language)
    {
        var total = language[Messages.Label.Total];
        return row => total.Equals(row[column]);
    }

    private static string[] Worded(Language language, params Phrase[] phrases) =>
        Array.ConvertAll(phrases, phrase => language[phrase]);
}
