using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Reports;

/// <summary>The report of a series of family status tables, with the 1998 paper's figures: survivors, and expectancies over time.</summary>
internal static class StatusTableReport
{
    private const int MostColumns = 8;

    /// <param name="title">The rates' name.</param>
    /// <param name="tables">The tables from birth.</param>
    /// <param name="given">A state at an age, and the tables of the women who are in it.</param>
    /// <param name="doubts">What looked odd.</param>
    /// <param name="t">The language.</param>
    public static string Html(
        string title,
        IReadOnlyList<FamilyStatusTable> tables,
        (FamilyState State, IReadOnlyList<FamilyStatusTable> Tables)? given,
        IReadOnlyList<Phrase> doubts,
        Language t
    )
    {
        Page page = new(
            t,
            t["Family status table", "Table de statut familial"],
            t.Say($"From the folder \"{title}\"", $"D'après le dossier « {title} »")
        );
        var last = (given?.Tables ?? tables)[^1];
        var who = given?.State is { } start
            ? t.Say(
                $" ({t.Label(start.Status)}, parity {start.Parity}, {start.Children} present)",
                $" ({t.Label(start.Status)}, parité {start.Parity}, {start.Children} présent(s))"
            )
            : "";
        page.Headline(
            (
                t.Say($"Years to live at age {last.FirstAge}", $"Années à vivre à {last.FirstAge} ans")
                    + who
                    + (last.Year is { } year ? $", {year}" : ""),
                t.Number(Years(last, _ => true), "N2")
            ),
            (
                t["Of which with a child present", "Dont avec un enfant présent"],
                t.Number(Years(last, state => state.Children > 0), "N2")
            )
        );
        page.Doubts(doubts);

        page.Section("Survivors", "Survivantes");
        foreach (var table in new[] { tables[0], tables[^1] }.Distinct())
            Survivors(page, table);
        page.Section("Expectancies at birth", "Espérances de vie à la naissance");
        Expectancies(page, tables);
        if (given is var (state, conditional))
        {
            page.Section($"From age {last.FirstAge}", $"À partir de {last.FirstAge} ans");
            page.Paragraph(
                $"Women who at exact age {last.FirstAge} are in the status \"{t.Label(state.Status)}\", of parity {state.Parity}, with {state.Children} child(ren) present.",
                $"Femmes qui, à l'âge exact de {last.FirstAge} ans, ont l'état « {t.Label(state.Status)} », la parité {state.Parity} et {state.Children} enfant(s) présent(s)."
            );
            Survivors(page, last);
            Expectancies(page, conditional);
        }

        page.Note(
            $"Years lived are the mean of the survivors at the two ends of an age. The last age, {last.LastAge}, is open-ended and closed by its own rates. Method: Ledent and Naud (1998).",
            $"Les années vécues sont la moyenne des survivantes aux deux bornes d'un âge. Le dernier âge, {last.LastAge} ans, est ouvert et fermé par ses propres taux. Méthode : Ledent et Naud (1998)."
        );
        return page.ToString();
    }

    public static double Years(FamilyStatusTable table, Func<FamilyState, bool> which) =>
        table.States.Where(which).Sum(state => table.Expectancy(table.FirstAge, state));

    private static (string Name, List<(string Label, Func<FamilyState, bool> Has)> Groups)[] Views(
        FamilyStatusTable table,
        Language t
    )
    {
        var top = table.States[^1].Parity;
        return
        [
            (
                t["by status", "selon l'état"],
                [
                    .. table
                        .States.Select(state => state.Status)
                        .Distinct()
                        .Select(status =>
                            (t.Label(status), new Func<FamilyState, bool>(state => state.Status == status))
                        ),
                ]
            ),
            (
                t["by children present", "selon les enfants présents"],
                [
                    .. Enumerable
                        .Range(0, top + 1)
                        .Select(count =>
                            (
                                $"{count}{(count == top ? "+" : "")} {(count == 1 && top > 1 ? t["child", "enfant"] : t["children", count == 0 ? "enfant" : "enfants"])}",
                                new Func<FamilyState, bool>(state => state.Children == count)
                            )
                        ),
                ]
            ),
        ];
    }

    private static void Survivors(Page page, FamilyStatusTable table)
    {
        var t = page.Language;
        foreach (var (name, groups) in Views(table, t))
        {
            page.Figure(
                $"{t["Survivors of 1,000 women", "Survivantes de 1 000 femmes"]}, {name}{(table.Year is { } year ? $", {year}" : "")}.",
                StackedChart.Of(
                    t,
                    t["Age", "Âge"],
                    t["Women", "Femmes"],
                    groups.ConvertAll(group => new Curve(
                        group.Label,
                        [
                            .. table.Ages.Select(age =>
                                ((double)age, table.States.Where(group.Has).Sum(state => table.Survivors(age, state)))
                            ),
                        ]
                    ))
                )
            );
        }
    }

    private static void Expectancies(Page page, IReadOnlyList<FamilyStatusTable> tables)
    {
        var t = page.Language;
        var views = Views(tables[0], page.Language);
        foreach (var (name, groups) in views)
        {
            page.Figure(
                $"{t["Years to live", "Années à vivre"]}, {name}.",
                tables is [var only]
                    ? BarCharts.Bars(
                        t,
                        t["Years", "Années"],
                        groups.Select(group => (group.Label, Years(only, group.Has))),
                        "N2",
                        signed: false
                    )
                    : LineCharts.Lines(
                        t,
                        t.Label("year"),
                        t["Years", "Années"],
                        groups.Select(group => new Curve(
                            group.Label,
                            [.. tables.Select(table => ((double)table.Year!, Years(table, group.Has)))]
                        )),
                        "N2"
                    )
            );
        }

        var shown = tables
            .Where((_, i) => i == tables.Count - 1 || i % (1 + ((tables.Count - 1) / MostColumns)) == 0)
            .ToList();
        page.Table(
            t["Years to live", "Années à vivre"],
            [t["State", "État"], .. shown.Select(table => table.Year is { } year ? $"{year}" : t["Years", "Années"])],
            views.SelectMany(view => view.Groups).Append((Label: t.Label("total"), Has: _ => true)),
            group => [group.Label, .. shown.Select(table => t.Number(Years(table, group.Has), "N2"))],
            endsWithTotal: true
        );
    }
}
