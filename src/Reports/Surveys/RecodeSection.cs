using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Reports;

internal sealed record RecodedRoster(string Name, RecodeSummary Summary, double? WeightInReview);

/// <summary>
/// How the recode went: what was settled, what is open and why, and how far the open cases could move the count.
/// </summary>
internal static class RecodeSection
{
    public static string Report(
        string roster,
        RecodeSummary summary,
        RecodeOptions options,
        IReadOnlyList<Phrase> doubts,
        InputAccounts inputs,
        Language language
    )
    {
        Page page = new(language, Messages.RecodeReport.Kind, roster);
        page.Headline(
            (Messages.Label.Households, language.Number(summary.Households)),
            (Messages.Label.CensusFamilies, language.Number(summary.CensusFamilies)),
            (Messages.RecodeReport.HouseholdsToReview, language.Number(summary.Count(RecodeStatus.Review)))
        );
        page.Doubts(doubts);
        Write(page, [new(roster, summary, summary.WeightShareInReview)], options);
        InputSection.Write(page, inputs);
        return page.ToString();
    }

    public static void Write(
        Page page,
        IReadOnlyList<RecodedRoster> rosters,
        RecodeOptions options,
        bool withStructures = true
    )
    {
        page.Section(Messages.RecodeReport.Recode);
        var rules = options.Rules == RuleSet.Full ? Messages.RecodeReport.FullRules : Messages.RecodeReport.RulesOf1979;
        page.Paragraph(Messages.RecodeReport.DefinitionAndRules((int)options.Definition, rules));
        Rosters(page, rosters);

        RecodeSummary all = new();
        foreach (var roster in rosters)
            all.Add(roster.Summary);
        if (withStructures)
            Structures(page, all);
        if (all.Count(RecodeStatus.Review) > 0)
            Causes(page, all);
    }

    private static void Rosters(Page page, IReadOnlyList<RecodedRoster> rosters)
    {
        Phrase[] headers =
        [
            Messages.RecodeReport.Roster,
            Messages.RecodeReport.Persons,
            Messages.Label.Households,
            Messages.RecodeReport.ByRule,
            Messages.RecodeReport.ByReviewer,
            Messages.RecodeReport.ToReview,
            Messages.RecodeReport.WeightToReview,
            Messages.Label.CensusFamilies,
            Messages.RecodeReport.Range,
        ];
        page.Table(Messages.RecodeReport.RostersCaption, headers, rosters, roster => RosterRow(roster, page.Language));
    }

    private static string[] RosterRow(RecodedRoster roster, Language language)
    {
        var summary = roster.Summary;
        return
        [
            roster.Name,
            language.Number(summary.Persons),
            language.Number(summary.Households),
            language.Number(summary.Count(RecodeStatus.Auto)),
            language.Number(summary.Count(RecodeStatus.Manual)),
            language.Number(summary.Count(RecodeStatus.Review)),
            language.Number(roster.WeightInReview ?? double.NaN, "P2"),
            language.Number(summary.CensusFamilies),
            $"{language.Number(summary.FewestFamilies)} – {language.Number(summary.MostFamilies)}",
        ];
    }

    private static void Structures(Page page, RecodeSummary all)
    {
        var settled = Enum.GetValues<FamilyStructure>().Select(group => Row(Labels.Of(group), all.Count(group)));
        var inReview = Row(Messages.RecodeReport.InHouseholdsToReview, all.EconomicFamiliesInReview);
        page.Table(
            Messages.RecodeReport.StructuresCaption,
            [Messages.RecodeReport.Structure, Messages.Page.Number, Messages.Page.Share],
            [.. settled, inReview]
        );

        string[] Row(Phrase name, long count) => ShareRow(name, count, all.EconomicFamilies, page.Language);
    }

    private static void Causes(Page page, RecodeSummary all)
    {
        var causes = Enum.GetValues<ReviewCause>().Where(cause => all.Count(cause) > 0).OrderByDescending(all.Count);
        page.Table(
            Messages.RecodeReport.CausesCaption,
            [Messages.Page.Cause, Messages.Label.Households, Messages.Page.Share],
            causes,
            cause => ShareRow(Labels.Of(cause), all.Count(cause), all.Count(RecodeStatus.Review), page.Language)
        );
    }

    private static string[] ShareRow(Phrase name, long count, long total, Language language) =>
        [language[name], language.Number(count), language.Number((double)count / total, "P1")];
}
