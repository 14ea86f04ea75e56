using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Reports;

/// <summary>What the recode learnt from a roster, and how it then did on households left out of the fit.</summary>
internal sealed class LearningReport(KnownHouseholds known, LearntRecode learnt, Language language)
{
    private const int MostChanges = 25;
    private const double LeastChange = 0.1;

    public static Phrase[] ScoreHeaders { get; } =
    [
        Messages.Learning.Parameters,
        Messages.Learning.Right,
        Messages.Learning.Sent,
        Messages.Learning.WrongAndNotSent,
        Messages.Learning.Offered,
    ];

    public string[][] ScoreRows =>
        [Row(Messages.Learning.Starting, learnt.Before), Row(Messages.Learning.Learnt, learnt.After)];

    /// <summary>Which households the fit and the scores rest on.</summary>
    public IEnumerable<Phrase> Sources()
    {
        yield return Messages.Learning.Sources(known.All, known.WithLinks, known.Decided, known.InConflict);
        if (known.IsSampled)
            yield return Messages.Learning.Sampled(known.Kept.Count);
        if (known.PartlyKnown > 0)
            yield return Messages.Learning.PartlyKnown(known.PartlyKnown);
        if (known.WithLinks == 0 && known.Decided < known.All)
            yield return Messages.Learning.OnlyDecided;
    }

    public string Write(string roster, string oddsFile, Findings findings)
    {
        Page page = new(language, Messages.Learning.Kind, roster);
        page.Headline(
            (Messages.Learning.KnownHouseholds, language.Number(known.Kept.Count)),
            (Messages.Learning.RightBefore, Percent(learnt.Before.Right)),
            (Messages.Learning.RightAfter, Percent(learnt.After.Right))
        );
        page.Doubts(findings.Doubts);
        page.Section(Messages.Learning.Score);
        page.Paragraph(Phrase.Join(" ", Sources()));
        page.Paragraph(Messages.Learning.HowScored(LearntRecode.Folds));
        page.Table(Messages.Learning.ScoreCaption, ScoreHeaders, ScoreRows);
        Bands(page);
        Changes(page, oddsFile);
        InputSection.Write(page, findings.Inputs);
        return page.ToString();
    }

    private string Percent(double share) => language.Number(share, "P1");

    private string[] Row(Phrase name, RecodeScore score) =>
        [language[name], .. new[] { score.Right, score.Sent, score.WrongAndNotSent, score.Offered }.Select(Percent)];

    private void Bands(Page page)
    {
        page.Section(Messages.Learning.Honesty);
        page.Table(
            Messages.Learning.BandsCaption,
            [
                Messages.Learning.Probability,
                Messages.Label.Households,
                Messages.Learning.Expected,
                Messages.Learning.Right,
            ],
            learnt.After.Bands,
            band =>
                [
                    $"{Percent(band.From)} – {Percent(band.To)}",
                    language.Number(band.Households),
                    Percent(band.Expected),
                    Percent(band.Right),
                ]
        );
    }

    private void Changes(Page page, string oddsFile)
    {
        var moved = learnt.Households.Keys.Where(key => Change(key) >= LeastChange).OrderByDescending(Change).ToList();
        page.Section(Messages.Learning.Changes);
        page.Paragraph(moved.Count > 0 ? Messages.Learning.HowToRead(oddsFile) : Messages.Learning.NothingMoved);
        if (moved.Count == 0)
            return;
        Phrase[] headers =
        [
            Messages.Learning.Link,
            Messages.Learning.Evidence,
            Messages.Learning.Level,
            Messages.Learning.Starting,
            Messages.Learning.Learnt,
            Messages.Label.Households,
        ];
        page.Table(Messages.Learning.ChangesCaption, headers, moved.Take(MostChanges), ChangeRow, textColumns: 3);
    }

    private double Change(OddsKey key) => Math.Abs(Math.Log(learnt.Odds[key] / learnt.Start[key]));

    private string[] ChangeRow(OddsKey key) =>
        [
            key.Rule.Length > 0 ? key.Rule : key.Link,
            language[ClueWords.Meaning(key)],
            key.Level,
            language.Number(learnt.Start[key], "0.00###"),
            language.Number(learnt.Odds[key], "0.00###"),
            language.Number(learnt.Households[key]),
        ];
}
