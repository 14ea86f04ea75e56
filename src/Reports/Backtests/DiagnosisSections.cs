using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>
/// The parts that the annual report and the backtest share: the breakdown, the correction and the sensitivity.
/// </summary>
internal static class DiagnosisSections
{
    public static void Breakdown(
        Page page,
        FamilyBreakdown breakdown,
        IReadOnlyList<BreakdownRow> rows,
        AssumedValues assumed
    )
    {
        var language = page.Language;
        var nation = rows.Where(row => row.Region == Regions.Total).ToList();
        var censusYear = breakdown.Census.Year;
        page.Paragraph(
            breakdown.FollowsFlows
                ? Messages.DiagnosisReport.TypesFollowFlows
                : Messages.DiagnosisReport.TypesKeepShares(censusYear)
        );
        var columns = Array.FindAll(BreakdownColumns(censusYear), column => column.HasFigures(nation));
        page.Table(
            Messages.DiagnosisReport.AllRegionsIn(nation[0].Year),
            [
                Messages.DiagnosisReport.Characteristic,
                Messages.Page.Category,
                .. columns.Select(column => column.Header),
            ],
            nation,
            row =>
                [
                    language.Label(row.Category.Characteristic),
                    language.Label(row.Category.Name),
                    .. columns.Select(column => column.Show(row, language)),
                ],
            textColumns: 2
        );
        AgainstKeptShares(page, nation, breakdown.FollowsFlows);
        if (breakdown.FollowsFlows)
            page.Folded(Messages.DiagnosisReport.AllocationRules, () => page.List(Rules(assumed)));
    }

    public static void Correction(Page page, Correction correction)
    {
        page.Paragraph(
            Messages.DiagnosisReport.Correction(
                Rate(correction.NationalRate),
                Rate(correction.ClosureRate),
                Rate(correction.SurveyRate),
                correction.SurveyWeight
            )
        );

        Phrase Rate(double? rate) =>
            rate is { } known ? page.Language.Change(known, "P3") : Messages.DiagnosisReport.NotAvailable;
    }

    public static void Sensitivity(Page page, Sensitivity sensitivity, int year, double? census)
    {
        var language = page.Language;
        page.Figure(
            Messages.DiagnosisReport.SensitivityCaption(year),
            BarCharts.Ranges(language, Messages.Page.Families, Effects(sensitivity, language))
        );
        if (sensitivity.Intervals is not [.., var total])
        {
            page.Paragraph(Messages.DiagnosisReport.NoShareHasRange);
            return;
        }

        var draws = Components.Sensitivity.Draws;
        List<Phrase> sentences =
        [
            Messages.DiagnosisReport.IntervalOfDraws(total.Lower, total.Upper, draws, sensitivity.Seed),
        ];
        if (census is not null)
        {
            var isWithin = census >= total.Lower && census <= total.Upper;
            sentences.Add(isWithin ? Messages.DiagnosisReport.CensusWithin : Messages.DiagnosisReport.CensusOutside);
        }

        page.Paragraph(Phrase.Join(" ", sentences));
        page.Notice(Messages.DiagnosisReport.WhatIntervalOmits);
    }

    private static Column<BreakdownRow>[] BreakdownColumns(int censusYear) =>
        [
            new(Messages.Page.Estimate, row => row.Families),
            new(Messages.Page.Census, row => row.Census),
            new(Messages.Page.Error, row => row.Closure.ErrorPercent / 100, "P1", IsChange: true),
            new(Messages.DiagnosisReport.EstimatedShare, row => row.Share, "P1"),
            new(Messages.DiagnosisReport.KeptShare(censusYear), row => row.KeptShare, "P1"),
            new(Messages.DiagnosisReport.CensusShare, row => row.CensusShare, "P1"),
            new(Messages.DiagnosisReport.SurveyShare, row => row.SurveyShare, "P1"),
        ];

    private static IEnumerable<RangeBar> Effects(Sensitivity sensitivity, Language language)
    {
        foreach (var effect in sensitivity.Effects)
        {
            var label = effect.Split is { } split
                ? SplitLabel(split, effect.Low, effect.High)
                : InputLabel(effect.Input, effect.High);
            yield return new(label, Math.Min(effect.AtLow, effect.AtHigh), Math.Max(effect.AtLow, effect.AtHigh));
        }

        string SplitLabel(Split split, double low, double high) =>
            $"{language[Assumptions.Name(split)]} ({language.Number(100 * low, "0.#")}–{language.Number(high, "P0")})";

        string InputLabel(string input, double factor)
        {
            var name = input == "census_families" ? Messages.DiagnosisReport.CensusCount : Labels.Of(input);
            return $"{language[name]} ±{language.Number(factor - 1, "P0")}";
        }
    }

    /// <summary>Where a census can judge it, sets the breakdown beside the rival that changes nothing.</summary>
    private static void AgainstKeptShares(Page page, List<BreakdownRow> nation, bool followsFlows)
    {
        var language = page.Language;
        var misallocated =
            from row in nation
            group row by row.Category.Characteristic into categories
            let own = BreakdownRow.Misallocated(categories, row => row.Share)
            let kept = BreakdownRow.Misallocated(categories, row => row.KeptShare)
            where double.IsFinite(own + kept)
            select (Characteristic: categories.Key, Own: own, Kept: kept);
        var scores = misallocated.ToList();
        if (scores.Count == 0)
            return;

        page.Table(
            Messages.DiagnosisReport.Misallocated,
            [
                Messages.DiagnosisReport.Characteristic,
                Messages.DiagnosisReport.ThisEstimate,
                Messages.DiagnosisReport.CensusSharesKept,
            ],
            scores,
            score =>
                [
                    language.Label(score.Characteristic),
                    language.Number(score.Own, "P1"),
                    language.Number(score.Kept, "P1"),
                ]
        );
        if (followsFlows && scores.Exists(score => score.Own > score.Kept))
            page.Notice(Messages.DiagnosisReport.KeptSharesDidBetter);
    }

    private static Phrase[] Rules(AssumedValues assumed) =>
        [
            Messages.DiagnosisReport.MarriageRule(assumed["marrying_lone_parent_female"]),
            Messages.DiagnosisReport.DivorceRule(assumed["custody_mother"]),
            Messages.DiagnosisReport.DeathRule(assumed["married_in_couple"], assumed["married_lone_parent"]),
            Messages.DiagnosisReport.MigrationRule,
            Messages.DiagnosisReport.AgeingRule(assumed["spouse_age_gap"]),
        ];
}
