using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>One unit's totals in the annual report: over time, by region, and where the change comes from.</summary>
internal sealed class TotalsSections(Page page, TotalsEstimate totals, IEnumerable<RegionalFigure> censuses)
{
    private const int MostPanels = 60;

    private readonly Language t = page.Language;
    private readonly YearlyFigures counted = YearlyFigures.Of(totals.Regions, censuses);

    private IEnumerable<string> Rows => totals.Regions.Count > 1 ? totals.RegionsAndTotal : totals.Regions;

    public void OverTime()
    {
        var date = totals.Date.In(t);
        var unit = t.Label(totals.Unit);
        var since = counted.Years.Where(year => year < totals.CensusYear).DefaultIfEmpty(totals.CensusYear).Max();
        var points = CensusYearsFrom(since).Select(year => ((double)year, counted[year].Sum()));
        page.Figure(
            t.Say($"{unit} on {date}, all regions.", $"{unit} au {date}, toutes régions."),
            BandChart.Large(t, unit, Band(Regions.Total, count => count), [.. points])
        );
    }

    public void ByRegion()
    {
        if (totals.Regions.Count > 1 && totals.Years.Count > 1)
            Panels();
        var date = totals.Date.In(t);
        var unit = t.Label(totals.Unit);
        string[] headers =
        [
            t.Label("region"),
            t.Say($"Census {totals.CensusYear}", $"Recensement {totals.CensusYear}"),
            t.Say($"Estimate {totals.LastYear}", $"Estimation {totals.LastYear}"),
            t["Change", "Variation"],
            t["Lower", "Borne inférieure"],
            t["Upper", "Borne supérieure"],
        ];
        page.Table(
            t.Say($"{unit} on {date}, with 90% intervals", $"{unit} au {date}, avec intervalles à 90 %"),
            headers,
            Rows,
            region =>
            {
                var last = totals[totals.LastYear, region];
                return
                [
                    t.Region(region),
                    t.Number(Census(region)),
                    t.Number(last.Value),
                    Share(last.Value - Census(region), region),
                    t.Number(last.Lower),
                    t.Number(last.Upper),
                ];
            },
            endsWithTotal: totals.Regions.Count > 1
        );

        page.Folded(t["Every year", "Chaque année"], () =>
            page.Table(
                t.Say($"{unit} on {date}", $"{unit} au {date}"),
                [t.Label("region"), .. totals.Years.Select(year => $"{year}")],
                Rows,
                region => [t.Region(region), .. totals.Years.Select(year => t.Number(totals.Count(year, region)))],
                endsWithTotal: totals.Regions.Count > 1
            )
        );
    }

    public void Sources()
    {
        if (totals.Sources.Count > 0)
        {
            var caption = t.Say(
                $"Where the change from {totals.CensusYear} to {totals.LastYear} comes from, in percent of the census",
                $"Origine de la variation de {totals.CensusYear} à {totals.LastYear}, en pourcentage du recensement"
            );
            page.Table(
                caption,
                [t.Label("region"), .. totals.Sources.Select(source => t.Label(source)), t["Change", "Variation"]],
                Rows,
                region =>
                {
                    var parts = totals
                        .Sources.Select(source => totals.Change(source, totals.LastYear, region))
                        .ToList();
                    return [t.Region(region), .. parts.Append(parts.Sum()).Select(part => Share(part, region))];
                },
                endsWithTotal: totals.Regions.Count > 1
            );
            page.Note(
                $"Population is the growth in persons, and ageing the change in their ages. Events and indicators are what those add beyond both. Drift is what earlier censuses showed and nothing else explains.",
                $"La population est la croissance du nombre de personnes, et le vieillissement le changement de leurs âges. Événements et indicateurs sont ce qu'ils y ajoutent. La dérive est ce qu'ont montré les recensements antérieurs et que rien d'autre n'explique."
            );
        }

        if (totals.Learnt.Count > 0)
            page.Folded(t["The weights", "Les poids"], Weights);
    }

    private void Weights()
    {
        page.Table(
            t[
                "Weights before and after the study's earlier censuses",
                "Poids avant et après les recensements antérieurs de l'étude"
            ],
            [t["Term", "Terme"], t["Usual", "Habituel"], t["Fitted", "Ajusté"], t["Standard error", "Erreur type"]],
            totals.Learnt,
            term =>
                [
                    t.Label(term.Term),
                    t.Number(term.Prior, "N3"),
                    t.Number(term.Weight, "N3"),
                    t.Number(term.StandardError, "N3"),
                ]
        );
        page.Note(
            $"An event's weight is in units for each event. An age group's is the growth for each rise in its share. Drift is growth over five years.",
            $"Le poids d'un événement est en unités par événement. Celui d'un groupe d'âge est la croissance par hausse de sa part. La dérive est une croissance sur cinq ans."
        );
    }

    private void Panels()
    {
        var shown = totals.Regions.Index().Where(region => Census(region.Item) > 0).ToList();
        if (shown.Count > MostPanels)
            shown = [.. shown.OrderByDescending(region => Census(region.Item)).Take(MostPanels)];
        var panels = shown.ConvertAll(region =>
        {
            var census = Census(region.Item);
            var points = CensusYearsFrom(totals.CensusYear)
                .Select(year => (X: (double)year, Y: (counted[year][region.Index] / census) - 1));
            return (
                Name: region.Item,
                Band: Band(region.Item, count => (count / census) - 1),
                Censuses: points.ToList()
            );
        });
        var ends = panels.SelectMany(panel =>
            panel
                .Band.SelectMany(point => new[] { point.Lower, point.Upper })
                .Concat(panel.Censuses.Select(point => point.Y))
        );
        var least = ends.DefaultIfEmpty().Min();
        var most = ends.DefaultIfEmpty().Max();

        page.Panels(
            t.Say(
                $"Change since {totals.CensusYear}, with its 90% interval, on one scale. Squares are censuses.",
                $"Variation depuis {totals.CensusYear}, avec son intervalle à 90 %, à la même échelle. Les carrés sont les recensements."
            ),
            panels.Select(panel => (panel.Name, BandChart.Panel(t, panel.Band, panel.Censuses, least, most)))
        );
        if (totals.Regions.Count > MostPanels)
        {
            page.Note(
                $"These are the {MostPanels} largest of {totals.Regions.Count:N0} regions.",
                $"Ce sont les {MostPanels} plus grandes de {totals.Regions.Count:N0} régions."
            );
        }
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

    private string Share(double change, string region) => t.Change(change / Census(region), "P1");
}
