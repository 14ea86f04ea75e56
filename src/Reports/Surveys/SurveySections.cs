using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Reports;

/// <summary>
/// The parts of a report that come from a survey. Tables are shown as released, so that the report reveals no hidden
/// cell.
/// </summary>
internal static class SurveySections
{
    public static string Report(
        string title,
        SurveyResult survey,
        RecodeOptions recode,
        IReadOnlyList<Phrase> doubts,
        InputAccounts inputs,
        Language language
    )
    {
        Page page = new(language, Messages.SurveyReport.Kind, title);
        var families = survey.Families[0].Source.Cells[^1].Sum(cell => cell.Estimate);
        page.Headline(
            (Messages.Label.CensusFamilies, language.Number(families)),
            (Messages.SurveyReport.FamiliesInSample, language.Number(survey.Recode.CensusFamilies)),
            (Messages.SurveyReport.WeightInReview, language.Number(survey.WeightShareInReview, "P2"))
        );
        page.Doubts(doubts);
        Characteristics(page, survey);
        RecodeSection.Write(
            page,
            [new(survey.File, survey.Recode, survey.WeightShareInReview)],
            recode,
            MayShowStructures(survey)
        );
        InputSection.Write(page, inputs);
        return page.ToString();
    }

    public static void Characteristics(Page page, SurveyResult survey)
    {
        page.Section(Messages.Page.Characteristics);
        if (survey.Withheld is { } reason)
        {
            page.Notice(reason);
            return;
        }

        page.Paragraph(
            survey.Options.Counting == Counting.Expected
                ? Messages.Counting.SharesApplied(survey.File, survey.WeightShareInReview)
                : Messages.SurveyReport.SharesApplied(survey.File, survey.WeightShareInReview)
        );
        page.Note(Legend(survey.Policy));
        foreach (var table in survey.Families)
            Table(page, table, "families");
        foreach (var (unit, tables) in survey.Units.Skip(1))
        {
            page.Folded(Labels.Of(unit), () =>
            {
                page.Note(Basis(survey, unit));
                foreach (var table in tables)
                    Table(page, table, unit);
            });
        }

        page.Subsection(Messages.SurveyReport.Quality);
        page.List(Notes(survey));
    }

    /// <summary>The recode's count of structures is the sample behind the nation's economic families by their families.</summary>
    public static bool MayShowStructures(SurveyResult survey) =>
        survey
            .EconomicFamilies.Where(table => table.Source.Name == "census_families")
            .All(table => table.Cells[^1].All(cell => cell.Figure is not null));

    /// <summary>What the figures of households or of economic families are.</summary>
    public static Phrase Basis(SurveyResult survey, string unit) =>
        survey.WithTotals.Contains(unit) ? Messages.SurveyReport.SharesOfTotal : Messages.SurveyReport.OwnCounts;

    public static Phrase Weighting(DistributionOptions options) =>
        options.Weight switch
        {
            FamilyWeight.Household => Messages.SurveyReport.WeightOfHousehold,
            FamilyWeight.Spouse => Messages.SurveyReport.WeightOfSpouse,
            _ => Messages.SurveyReport.WeightOfHead,
        };

    public static Phrase Title(ReleaseTable table, string unit, Language language) =>
        Messages.Page.Titled(Labels.Of(unit), language.Crossed(table.Source.Characteristics));

    public static Phrase Legend(ReleasePolicy policy) =>
        Messages
            .SurveyReport.Legend(
                policy.CautionAbove,
                policy.UnreliableAbove,
                policy.UnreliableBelow,
                policy.ConfidentialBelow
            )
            .Then(MinimumSizes(policy));

    public static Phrase Rounding(ReleasePolicy policy) => Messages.SurveyReport.Rounding(policy.RoundingBase);

    public static IEnumerable<Phrase> Notes(SurveyResult survey)
    {
        if (survey.Withheld is { } reason)
            yield return reason;
        var options = survey.Options;
        yield return Weighting(options);
        if (options.Counting == Counting.Expected)
        {
            yield return Messages.Counting.Expected;
            yield return Messages.Counting.Fractions(CountedReadings.LeastOdds);
        }

        var errors =
            survey.Replicates > 0
                ? survey.ReplicateDesign.Notes(survey.Replicates)
                : [Messages.SurveyReport.LinearisedErrors(survey.Strata, survey.Clusters)];
        foreach (var note in errors)
            yield return note;
        var hasSingleClusters = survey is { Replicates: 0, SingleClusterStrata: > 0 };
        if (hasSingleClusters && options.SingleCluster != SingleClusterPolicy.Refuse)
        {
            yield return Messages.SurveyReport.SingleClusterStrata(
                survey.SingleClusterStrata,
                options.SingleCluster.Code()
            );
        }
        if (survey.Units.Any(unit => unit.Tables.Any(table => table.Source.IsModelled)))
            yield return survey.IsCalibrated ? Messages.Composite.ModelledButMargins : Messages.Composite.Modelled;
        yield return Messages.SurveyReport.TotalsAreFixed;
        if (survey.IsCalibrated)
            yield return survey.HasModelledMargins ? Messages.Design.RakedToModel : Messages.SurveyReport.WeightsRaked;
        if (survey.Policy.Name is { } policy)
            yield return Messages.Design.PolicyChosen(policy);
        yield return Rounding(survey.Policy);
    }

    private static Phrase MinimumSizes(ReleasePolicy policy)
    {
        if (!policy.HasMinimumSizes)
            return Phrase.Empty;
        var others = policy.MinimumByRegion.Where(region => region.Value != policy.MinimumSize);
        var listed = string.Join(", ", others.Select(region => $"{region.Key} {region.Value}"));
        return listed.Length == 0
            ? Messages.Design.BelowMinimum(policy.MinimumSize)
            : Messages.Design.BelowMinimums(policy.MinimumSize, listed);
    }

    private static void Table(Page page, ReleaseTable table, string unit)
    {
        var language = page.Language;
        var source = table.Source;

        // One region is its own total, and many would not fit across a page. The workbook has them all.
        var regions = source.Regions.Count is 2 or > 16
            ? [source.Regions.Count - 1]
            : Enumerable.Range(0, source.Regions.Count).ToList();
        Phrase[] headers =
        [
            language.Crossed(source.Characteristics),
            .. regions.Select(region => language.Region(source.Regions[region])),
            Messages.Page.Share,
            Messages.Page.StandardError,
        ];
        var categories = source.CategoryParts.Select(language.Crossed).Append(language[Messages.Label.Total]);
        page.Table(Title(table, unit, language), headers, categories.Select(Row), endsWithTotal: true);

        IReadOnlyList<string> Row(string name, int category)
        {
            var figure = table.Cells[^1][category].Figure;
            var share = figure / table.Cells[^1][^1].Figure;
            var hasError = figure is not null && category < source.Categories.Count;
            double? error = hasError ? source.Cells[^1][category].ShareStandardError : null;
            var cells = regions.Select(region => Marked(table.Cells[region][category], language));
            return [name, .. cells, Percent(share), Percent(error)];
        }

        string Percent(double? share) => share is { } known ? language.Number(known, "P1") : "";
    }

    private static string Marked(ReleaseCell cell, Language language) =>
        cell.Figure is { } figure ? $"{language.Number(figure)}\u00A0{cell.Mark}".Trim() : cell.Mark;
}
