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
        string title,
        IReadOnlyList<Phrase> doubts,
        InputAccounts inputs,
        Language language
    )
    {
        var episodes = result.Episodes.Select(row => row.Episode).ToList();
        Page page = new(language, Messages.EpisodesReport.Episodes, title);
        var exposure = ExactSum.Of(episodes, episode => episode.Stop - episode.Start);
        page.Headline(
            (Messages.EpisodesReport.PersonsAtRisk, language.Number(result.Persons)),
            (Messages.EpisodesReport.Episodes, language.Number(episodes.Count)),
            (Messages.Page.Events, language.Number(episodes.Count(episode => episode.Event))),
            (Messages.Page.Exposure, language.Number(exposure, "N1"))
        );
        page.Doubts(doubts);

        RiskOverTime(page, episodes);
        FirstEpisodes(page, result);
        InputSection.Write(page, inputs);
        return page.ToString();
    }

    private static void RiskOverTime(Page page, List<Episode> episodes)
    {
        double[] starts = [.. episodes.Select(episode => episode.Start).Order()];
        double[] stops = [.. episodes.Select(episode => episode.Stop).Order()];
        double[] events = [.. episodes.Where(episode => episode.Event).Select(episode => episode.Stop).Order()];
        var end = stops[^1];
        double[] times = [.. Enumerable.Range(0, Points).Select(i => end * i / Points), end];
        Curve[] curves =
        [
            Curve.Of(Messages.EpisodesReport.AtRisk, times, time => time, AtRisk),
            Curve.Of(Messages.EpisodesReport.EventsSoFar, times, time => time, time => Times.CountUpTo(events, time)),
        ];
        page.Section(Messages.EpisodesReport.RiskOverTime);
        page.Figure(
            Messages.EpisodesReport.RiskCaption,
            LineCharts.Lines(page.Language, Messages.EpisodesReport.TimeSinceTheOrigin, Messages.Page.Number, curves)
        );

        double AtRisk(double time) => Times.CountUpTo(starts, time) - Times.CountUpTo(stops, time);
    }

    private static void FirstEpisodes(Page page, BiographyEpisodes result)
    {
        var language = page.Language;
        page.Section(Messages.EpisodesReport.FirstEpisodes);
        page.Paragraph(Messages.EpisodesReport.HowEpisodesRead);
        page.Table(
            "episodes.csv",
            [
                "id",
                Messages.EpisodesReport.Start,
                Messages.EpisodesReport.Stop,
                Messages.EpisodesReport.Event,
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
    }
}
