using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>The sheets of a workbook that hold totals, each with its number of cells.</summary>
internal static class TotalsSheets
{
    public static (Sheet, int) ByYear(TotalsEstimate totals, Language t)
    {
        var date = totals.Date.In(t);
        var unit = t.Label(totals.Unit);
        var rows = totals.RegionsAndTotal.Select(region =>
            (IReadOnlyList<object?>)
                [t.Region(region), .. totals.Years.Select(year => new Formatted(totals.Count(year, region)))]
        );
        Sheet sheet = new(
            totals.Unit == CountedUnit.Families ? t["Families", "Familles"] : unit,
            t.Say($"{unit} on {date}, by region", $"{unit} au {date}, par région"),
            [t.Label("region"), .. totals.Years.Select(year => $"{year}")],
            rows
        )
        {
            Notes = [Unrounded(t)],
            IsTotal = row => t.Label("total").Equals(row[0]),
        };
        return (sheet, totals.Years.Count * totals.Regions.Count);
    }

    public static (Sheet, int) Intervals(EstimateResults results, Language t)
    {
        string[] headers =
        [
            t.Label("year"),
            t.Label("region"),
            t["Unit", "Unité"],
            t["Estimate", "Estimation"],
            t["Lower", "Borne inférieure"],
            t["Upper", "Borne supérieure"],
        ];
        var types = results.Breakdown is null ? [] : Enum.GetValues<FamilyType>();
        var title = t["Estimates with their 90% intervals", "Estimations avec leurs intervalles à 90 %"];
        Sheet sheet = new(t["Intervals", "Intervalles"], title, headers, results.Totals.SelectMany(Rows))
        {
            LabelColumns = 3,
            Notes = [MethodWords.Interval(t), Unrounded(t)],
            IsTotal = row => t.Label("total").Equals(row[1]),
        };
        var places = results.Families.Years.Count * results.Families.Regions.Count;
        return (sheet, places * (results.Totals.Count + types.Length) * headers.Length);

        IEnumerable<IReadOnlyList<object?>> Rows(TotalsEstimate totals)
        {
            foreach (
                var (year, region) in totals.Years.SelectMany(year =>
                    totals.RegionsAndTotal.Select(region => (year, region))
                )
            )
            {
                yield return Row(t.Label(totals.Unit), totals[year, region]);
                foreach (var type in totals == results.Families ? types : [])
                    yield return Row(t.Label(type), results.Breakdown!.Bounds(totals, year, region, type));

                object?[] Row(string unit, Bounded figure) =>
                    [
                        new Formatted(year, "0"),
                        t.Region(region),
                        unit,
                        new Formatted(figure.Value),
                        new Formatted(figure.Lower),
                        new Formatted(figure.Upper),
                    ];
            }
        }
    }

    public static (Sheet, int) Components(ComponentEstimate estimate, Language t)
    {
        var date = estimate.Period.Date.In(t);
        var flows = FlowTables.Of(estimate);
        var rows = estimate.Accounts.Select(account =>
            (IReadOnlyList<object?>)
                [
                    new Formatted(account.Year, "0"),
                    t.Region(account.Region),
                    new Formatted(account.Opening),
                    .. flows.Select(flow => new Formatted(flow.Value(account.Flows))),
                    new Formatted(account.Closing),
                ]
        );
        Sheet sheet = new(
            t.Label("components"),
            t.Say(
                $"The component method's account, by year from {date}",
                $"Compte de la méthode des composantes, par année commençant le {date}"
            ),
            [
                t.Label("year"),
                t.Label("region"),
                t["Opening", "Début"],
                .. flows.Select(flow => t.Label(flow.Code)),
                t["Closing", "Fin"],
            ],
            rows
        )
        {
            LabelColumns = 2,
            Notes = [Unrounded(t)],
            IsTotal = row => t.Label("total").Equals(row[1]),
        };
        return (sheet, estimate.Accounts.Count * (flows.Count + 4));
    }

    private static string Unrounded(Language t) =>
        t[
            "Figures are held in full and shown to the unit, so those shown may not add up exactly.",
            "Les chiffres sont conservés en entier et affichés à l'unité : leur somme affichée peut différer un peu."
        ];
}
