using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Reports;

/// <summary>The report of a reconstruction: how well the events explain the second census, and the women and children that result.</summary>
internal static class ReconstructionReport
{
    public static string Html(
        ObservedPopulation observed,
        Reconstruction result,
        IReadOnlyList<Phrase> doubts,
        Language t
    )
    {
        var first = result.Frame.FirstYear;
        var last = result.Frame.LastYear;
        Page page = new(
            t,
            t["Reconstruction between censuses", "Reconstitution entre recensements"],
            t.Say(
                $"Women by status and parity, {first} to {last}",
                $"Femmes selon l'état conjugal et la parité, de {first} à {last}"
            )
        );
        page.Headline(
            (
                t.Say($"Women in {first}", $"Femmes en {first}"),
                t.Number(result.Women.Where(cell => cell.Year == first).Sum(cell => cell.Value))
            ),
            (
                t.Say($"Women in {last}", $"Femmes en {last}"),
                t.Number(result.Women.Where(cell => cell.Year == last).Sum(cell => cell.Value))
            ),
            (
                t["Net residual", "Résidu net"],
                t.Change(result.Residuals.Where(cell => cell.Parity is null).Sum(cell => cell.Residual))
            )
        );
        page.Doubts(doubts);
        Residuals(page, observed, result);

        page.Section("Women", "Femmes");
        Women(page, result, t["Women by status, on 1 June.", "Femmes selon l'état conjugal, au 1er juin."], cell =>
            t.Label(cell.Status)
        );
        Women(page, result, t["Women by parity, on 1 June.", "Femmes selon la parité, au 1er juin."], cell =>
            Parity(cell.Parity, result)
        );

        page.Section("Children with their mother", "Enfants auprès de leur mère");
        page.Figure(
            t["Probability of being alive and with the mother.", "Probabilité d'être en vie et auprès de sa mère."],
            LineCharts.Lines(
                t,
                t["Child's age", "Âge de l'enfant"],
                t["Probability", "Probabilité"],
                result
                    .ChildPresence.Where(child => child.Year == first || child.Year == last - 1)
                    .GroupBy(child => child.Year)
                    .Select(year => new Curve(
                        $"{year.Key}",
                        [.. year.Select(child => ((double)child.Age, child.Share))]
                    )),
                "N3"
            )
        );

        page.Section("Assumptions", "Hypothèses");
        page.List([
            t[
                "Events are spread evenly over the months and over each year of age.",
                "Les événements sont répartis également sur les mois et sur chaque année d'âge."
            ],
            t[
                "Deaths and changes of status do not depend on parity.",
                "Les décès et les changements d'état ne dépendent pas de la parité."
            ],
            t.Say(
                $"Girls are {observed.Girls:P1} of births, and boys survive as they do.",
                $"Les filles font {observed.Girls:P1} des naissances ; les garçons survivent comme elles."
            ),
            t[
                "The residual changes the years lived, and not the events.",
                "Le résidu modifie les années vécues, et non les événements."
            ],
        ]);
        return page.ToString();
    }

    private static void Residuals(Page page, ObservedPopulation observed, Reconstruction result)
    {
        var t = page.Language;
        var byStatus = result.Residuals.Where(cell => cell.Parity is null).ToList();
        page.Section("Meeting the second census", "Raccord au second recensement");
        page.Paragraph(
            $"The residual is the census less the women that the events account for. It is spread over each cohort's years, so both censuses are met.",
            $"Le résidu est le recensement moins les femmes qu'expliquent les événements. Réparti sur les années de chaque cohorte, il assure le raccord."
        );
        if (observed.Immigrants is null)
        {
            page.Notice(
                t[
                    "No immigration was given: it is in the residual.",
                    "L'immigration n'est pas fournie : elle est dans le résidu."
                ]
            );
        }

        if (observed.Emigrants is null)
        {
            page.Notice(
                t[
                    "No emigration was given: it is in the residual.",
                    "L'émigration n'est pas fournie : elle est dans le résidu."
                ]
            );
        }

        Table(
            t["Residual by status", "Résidu selon l'état conjugal"],
            t["Status", "État"],
            byStatus.GroupBy(cell => t.Label(cell.Status))
        );
        Table(
            t["Residual by parity, once the statuses are met", "Résidu selon la parité, après le raccord des états"],
            t["Parity", "Parité"],
            result.Residuals.Where(cell => cell.Parity is not null).GroupBy(cell => Parity(cell.Parity!.Value, result))
        );
        page.Figure(
            t["Residual by age at the second census.", "Résidu selon l'âge au second recensement."],
            LineCharts.Lines(
                t,
                t["Age", "Âge"],
                t["Women", "Femmes"],
                byStatus
                    .GroupBy(cell => t.Label(cell.Status))
                    .Select(status => new Curve(
                        status.Key,
                        [.. status.Select(cell => ((double)cell.Age, cell.Residual))]
                    ))
            )
        );

        void Table(string caption, string heading, IEnumerable<IGrouping<string, CensusResidual>> groups) =>
            page.Table(
                caption,
                [
                    heading,
                    t["Rebuilt", "Reconstitué"],
                    t["Census", "Recensement"],
                    t["Residual", "Résidu"],
                    t["Absolute residuals", "Résidus absolus"],
                ],
                groups,
                cells =>
                    [
                        cells.Key,
                        t.Number(cells.Sum(cell => cell.Rebuilt)),
                        t.Number(cells.Sum(cell => cell.Census)),
                        t.Change(cells.Sum(cell => cell.Residual)),
                        t.Number(cells.Sum(cell => Math.Abs(cell.Residual))),
                    ]
            );
    }

    private static void Women(Page page, Reconstruction result, string caption, Func<LexisCell, string> group)
    {
        var t = page.Language;
        page.Figure(
            caption,
            LineCharts.Lines(
                t,
                t["Year", "Année"],
                t["Women", "Femmes"],
                result
                    .Women.GroupBy(group)
                    .Select(cells => new Curve(
                        cells.Key,
                        [
                            .. cells
                                .GroupBy(cell => cell.Year)
                                .Select(year => ((double)year.Key, year.Sum(cell => cell.Value))),
                        ]
                    ))
            )
        );
    }

    private static string Parity(int parity, Reconstruction result) =>
        parity == result.Frame.TopParity ? $"{parity}+" : $"{parity}";
}
