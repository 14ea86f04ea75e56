using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>One unit's totals in the annual report: over time, by region, and where the change comes from.</summary>
internal sealed class TotalsSections(Page page, TotalsEstimate totals, IEnumerable<RegionalFigure> censuses)
{
    private const int MostPanels = 60;

    private readonly Language language = page.Language;
    private readonly YearlyFigures counted = YearlyFigures.Of(totals.Regions, censuses);

    private bool HasParts => totals.Regions.Count > 1;

    private IEnumerable<string> Rows => HasParts ? totals.RegionsAndTotal : totals.Regions;

    private Phrase Unit => Labels.Of(totals.Unit);

    public void OverTime()
    {
        var since = counted.Years.Where(year => year < totals.CensusYear).DefaultIfEmpty(totals.CensusYear).Max();
        var points = CensusYearsFrom(since).Select(year => ((double)year, counted[year].Sum()));
        var chart = BandChart.Large(language, Unit, Band(Regions.Total, count => count), [.. points]);
        page.Figure(Messages.EstimateReport.OverTimeCaption(Unit, totals.Date.Words), chart);
    }

    public void ByRegion()
    {
        if (HasParts && totals.Years.Count > 1)
            Panels();
        Phrase[] headers =
        [
            Messages.Label.Region,
            Messages.EstimateReport.CensusOf(totals.CensusYear),
            Messages.EstimateReport.EstimateOf(totals.LastYear),
            Messages.EstimateReport.Change,
            Messages.Page.Lower,
            Messages.Page.Upper,
        ];
        page.Table(
            Messages.EstimateReport.ByRegionCaption(Unit, totals.Date.Words),
            headers,
            Rows,
            LastYearRow,
            endsWithTotal: HasParts
        );
        page.Folded(Messages.EstimateReport.EveryYear, EveryYear);
    }

    public void Sources()
    {
        if (totals.Sources.Count > 0)
        {
            page.Table(
                Messages.EstimateReport.SourcesOfChange(YearSpan.During(totals.CensusYear, totals.LastYear)),
                [Messages.Label.Region, .. totals.Sources.Select(Labels.Of), Messages.EstimateReport.Change],
                Rows,
                SourcesRow,
                endsWithTotal: HasParts
            );
            page.Note(Messages.EstimateReport.HowSourcesRead);
        }

        if (totals.Learnt.Count > 0)
            page.Folded(Messages.EstimateReport.Weights, Weights);
    }

    private string[] LastYearRow(string region)
    {
        var last = totals[totals.LastYear, region];
        return
        [
            language.Region(region),
            language.Number(Census(region)),
            language.Number(last.Value),
            Share(last.Value - Census(region), region),
            language.Number(last.Lower),
            language.Number(last.Upper),
        ];
    }

    private string[] SourcesRow(string region)
    {
        var parts = totals.Sources.Select(source => totals.Change(source, totals.LastYear, region)).ToList();
        return [language.Region(region), .. parts.Select(part => Share(part, region)), Share(parts.Sum(), region)];
    }

    private void EveryYear() =>
        page.Table(
            Messages.EstimateReport.EveryYearCaption(Unit, totals.Date.Words),
            [Messages.Label.Region, .. totals.Years.Select(year => $"{year}")],
            Rows,
            region =>
                [language.Region(region), .. totals.Years.Select(year => language.Number(totals.Count(year, region)))],
            endsWithTotal: HasParts
        );

    private void Weights()
    {
        page.Table(
            Messages.EstimateReport.WeightsCaption,
            [
                Messages.Page.Term,
                Messages.EstimateReport.Usual,
                Messages.EstimateReport.Fitted,
                Messages.Page.StandardError,
            ],
            totals.Learnt,
            term =>
                [
                    language.Label(term.Term),
                    language.Number(term.Prior, "N3"),
                    language.Number(term.Weight, "N3"),
                    language.Number(term.StandardError, "N3"),
                ]
        );
        page.Note(Messages.EstimateReport.HowWeightsRead);
    }

    private void Panels()
    {
        var shown = totals.Regions.Index().Where(region => Census(region.Item) > 0).ToList();
        if (shown.Count > MostPanels)
            shown = [.. shown.OrderByDescending(region => Census(region.Item)).Take(MostPanels)];
        var changes = shown.ConvertAll(region => ChangeOf(region.Item, region.Index));
        var extent = changes.SelectMany(change => change.Extent).DefaultIfEmpty().ToList();
        var least = extent.Min();
        var most = extent.Max();

        var panels = changes.Select(change =>
            (change.Region, BandChart.Panel(language, change.Band, change.Censuses, least, most))
        );
        page.Panels(Messages.EstimateReport.PanelsCaption(totals.CensusYear), panels);
        if (totals.Regions.Count > MostPanels)
            page.Note(Messages.EstimateReport.LargestRegionsShown(MostPanels, totals.Regions.Count));
    }

    private RegionalChange ChangeOf(string region, int place)
    {
        var census = Census(region);
        var points = CensusYearsFrom(totals.CensusYear).Select(year => ((double)year, Relative(counted[year][place])));
        return new(region, Band(region, Relative), [.. points]);

        double Relative(double count) => (count / census) - 1;
    }

    private IEnumerable<int> CensusYearsFrom(int first) =>
        counted.Years.Where(year => year >= first && year <= totals.LastYear && counted.IsComplete(year));

    private List<BandPoint> Band(string region, Func<double, double> scale) =>
        [
            .. from year in totals.Years
            let figure = totals[year, region]
            select new BandPoint(year, scale(figure.Value), scale(figure.Lower), scale(figure.Upper)),
        ];

    private double Census(string region) => totals.Count(totals.CensusYear, region);

    private string Share(double change, string region) => language.Change(change / Census(region), "P1");

    /// <summary>A region's estimates and censuses, as changes from its base census.</summary>
    private sealed record RegionalChange(string Region, List<BandPoint> Band, List<(double X, double Y)> Censuses)
    {
        public IEnumerable<double> Extent =>
            Band.SelectMany(point => new[] { point.Lower, point.Upper }).Concat(Censuses.Select(point => point.Y));
    }
}
