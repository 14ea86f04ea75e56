using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>The sheets of a workbook that hold totals, each with its number of figures.</summary>
internal static class TotalsSheets
{
    public static SizedSheet ByYear(TotalsEstimate totals, Language language)
    {
        var unit = Labels.Of(totals.Unit);
        var name = totals.Unit == CountedUnit.Families ? Messages.Page.Families : unit;
        var title = Messages.Workbook.ByRegionTitle(unit, totals.Date.Words);
        var years = RegionalSheet.LatestFirst(totals.Years);
        var rows = totals.RegionsAndTotal.Select(Row);
        var sheet = RegionalSheet.OfRows(name, title, RegionalSheet.Headings(years), rows, language);
        return new(sheet with { Notes = [language[Messages.Workbook.Unrounded]] }, years.Count * totals.Regions.Count);

        object?[] Row(string region) =>
            [language.Region(region), .. years.Select(year => new Formatted(totals.Count(year, region)))];
    }

    public static SizedSheet Intervals(EstimateResults results, Language language)
    {
        var series = SeriesWithIntervals(results, language).ToList();
        var years = RegionalSheet.LatestFirst(results.Totals.SelectMany(totals => totals.Years));
        var regions = RegionalSheet.TotalFirst(results.Totals.SelectMany(totals => totals.Regions)).ToList();
        var estimate = language[Messages.Page.Estimate];
        (string Label, Func<Bounded, double> Of)[] measures =
        [
            (estimate, figure => figure.Value),
            (language[Messages.Page.Lower], figure => figure.Lower),
            (language[Messages.Page.Upper], figure => figure.Upper),
        ];
        var sheet = RegionalSheet.OfBlocks(
            Messages.Workbook.Intervals,
            Messages.Workbook.IntervalsTitle,
            [language[Messages.Workbook.Unit], language[Messages.Workbook.Measure]],
            years,
            regions.SelectMany(region => series.SelectMany(one => Rows(region, one))),
            language
        ) with
        {
            Notes = [language[Messages.EstimateReport.WhatIntervalMeans], language[Messages.Workbook.Unrounded]],
            IsTotal = row => estimate.Equals(row[2]),
        };
        return new(sheet, regions.Count * series.Count * measures.Length * years.Count);

        IEnumerable<object?[]> Rows(string region, Series one)
        {
            var hasRegion = one.Totals.RegionsAndTotal.Contains(region);
            var figures = years.ConvertAll<Bounded?>(year =>
                hasRegion && one.Totals.Years.Contains(year) ? one.Figure(year, region) : null
            );
            foreach (var (label, of) in measures)
            {
                var cells = figures.Select(figure => new Formatted(figure is { } known ? of(known) : double.NaN));
                yield return [language.Region(region), one.Label, label, .. cells];
            }
        }
    }

    public static SizedSheet Components(ComponentEstimate estimate, Language language)
    {
        var accounts = estimate.Accounts.ToDictionary(account => (account.Region, account.Year));
        var years = RegionalSheet.LatestFirst(estimate.Accounts.Select(account => account.Year));
        var closing = language[Messages.Page.Closing];
        Entry[] entries =
        [
            new(language[Messages.Page.Opening], account => account.Opening),
            .. FlowTables
                .Of(estimate)
                .Select(flow => new Entry(language[flow.Label], account => flow.Value(account.Flows))),
            new(closing, account => account.Closing),
        ];
        var regions = RegionalSheet.TotalFirst(estimate.RegionsAndTotal);
        var sheet = RegionalSheet.OfBlocks(
            Messages.Label.Components,
            Messages.Workbook.ComponentsTitle(estimate.Period.Date.Words),
            [language[Messages.Workbook.Entry]],
            years,
            regions.SelectMany(region => entries.Select(entry => Row(region, entry))),
            language
        ) with
        {
            Notes = [language[Messages.Workbook.Unrounded]],
            IsTotal = row => closing.Equals(row[1]),
        };
        return new(sheet, accounts.Count * entries.Length);

        object?[] Row(string region, Entry entry) =>
            [
                language.Region(region),
                entry.Label,
                .. years.Select(year => new Formatted(entry.Of(accounts[(region, year)]))),
            ];
    }

    /// <summary>Each unit, with the types of family after the families.</summary>
    private static IEnumerable<Series> SeriesWithIntervals(EstimateResults results, Language language)
    {
        foreach (var totals in results.Totals)
        {
            yield return new(language.Label(totals.Unit), totals, (year, region) => totals[year, region]);
            if (totals != results.Families || results.Breakdown is not { } breakdown)
                continue;
            foreach (var type in Enum.GetValues<FamilyType>())
            {
                yield return new(language.Label(type), totals, (year, region) =>
                    breakdown.Bounds(totals, year, region, type)
                );
            }
        }
    }

    private sealed record Series(string Label, TotalsEstimate Totals, Func<int, string, Bounded> Figure);

    /// <summary>A line of the component method's account.</summary>
    private sealed record Entry(string Label, Func<FamilyAccount, double> Of);
}
