using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;

namespace FamilyEstimates.Reports;

/// <summary>The report of <c>famest episodes</c>.</summary>
internal static class EpisodesReport
{
    private const int Points = 200;
    private const int ShownEpisodes = 25;

    public static string Html(
        BiographyEpisodes result,
        (string Name, int Rows) persons,
        (string Name, int Rows) changes,
        IReadOnlyList<Phrase> doubts,
        Language language
    )
    {
        var episodes = result.Episodes.Select(row => row.Episode).ToList();
        double[] starts = [.. episodes.Select(one => one.Start).Order()];
        double[] stops = [.. episodes.Select(one => one.Stop).Order()];
        double[] events = [.. episodes.Where(one => one.Event).Select(one => one.Stop).Order()];
        Page page = new(language, language["Episodes", "Épisodes"], persons.Name);
        page.Headline(
            (language["Persons at risk", "Personnes exposées"], language.Number(result.Persons)),
            (language["Episodes", "Épisodes"], language.Number(episodes.Count)),
            (language["Events", "Événements"], language.Number(events.Length)),
            (
                language["Exposure", "Exposition"],
                language.Number(ExactSum.Of(episodes, one => one.Stop - one.Start), "N1")
            )
        );
        page.Doubts(doubts);

        page.Section("Rows used", "Lignes utilisées");
        RowUseTable.Add(page, persons.Name, persons.Rows, result.UnusedPeriods);
        RowUseTable.Add(page, changes.Name, changes.Rows, result.UnusedChanges);

        page.Section("Risk over time", "L'exposition au fil du temps");
        var times = Enumerable
            .Range(0, Points + 1)
            .Select(i => i == Points ? stops[^1] : stops[^1] * i / Points)
            .ToList();
        page.Figure(
            language[
                "Persons at risk, and events so far, unweighted.",
                "Personnes exposées et événements cumulés, sans pondération."
            ],
            LineCharts.Lines(
                language,
                language["Time since the origin", "Temps depuis l'origine"],
                language["Number", "Nombre"],
                [
                    new(
                        language["At risk", "Exposées"],
                        times.ConvertAll(time =>
                            (time, (double)Times.CountUpTo(starts, time) - Times.CountUpTo(stops, time))
                        )
                    ),
                    new(
                        language["Events so far", "Événements cumulés"],
                        times.ConvertAll(time => (time, (double)Times.CountUpTo(events, time)))
                    ),
                ]
            )
        );

        page.Section("The first episodes", "Les premiers épisodes");
        page.Paragraph(
            $"An episode runs from just after its start up to and including its stop. An empty cell is a value that is not known.",
            $"Un épisode exclut son début et inclut sa fin. Une cellule vide est une valeur inconnue."
        );
        page.Table(
            "episodes.csv",
            [
                "id",
                language["Start", "Début"],
                language["Stop", "Fin"],
                language["Event", "Événement"],
                .. result.Columns,
            ],
            result.Episodes.Take(ShownEpisodes),
            row =>
                [
                    row.Episode.Id,
                    language.Number(row.Episode.Start, "0.###"),
                    language.Number(row.Episode.Stop, "0.###"),
                    row.Episode.Event ? "1" : "0",
                    .. row.Values.Select(value => value ?? ""),
                ]
        );
        return page.ToString();
    }
}
