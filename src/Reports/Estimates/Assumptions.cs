using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>Every assumption behind an estimate, in words.</summary>
internal static class Assumptions
{
    public static Phrase Omitted(IReadOnlyList<string> omitted) =>
        Messages.EstimateReport.Omitted(Phrase.Join(", ", omitted.Select(Labels.InSentence)));

    public static IEnumerable<Phrase> OfMethod(ComponentEstimate estimate)
    {
        var inputs = estimate.Model.Context.Inputs;
        if (inputs.Marriages is not null)
        {
            yield return inputs.MarriageFormation is { } given
                ? Messages.EstimateReport.MarriagesByGivenProbabilities(given.File)
                : Messages.EstimateReport.MarriagesByAnnex(estimate.CensusYear);
        }
        if (inputs.Divorces is not null)
        {
            yield return inputs.SplitCustodyShare > 0
                ? Messages.EstimateReport.DivorcesSplitCustody(inputs.SplitCustodyShare)
                : Messages.EstimateReport.DivorcesKeepChildrenTogether;
        }
        if (inputs is { Deaths: not null, DeathDissolution: { } dissolution })
            yield return Messages.EstimateReport.DeathsEndFamilies(dissolution.File);
        if (inputs.Immigration is not null || inputs.Emigration is not null)
            yield return Messages.EstimateReport.FamilyPerMarriedMigrant;
        if (inputs.Allowances is not null)
            yield return Messages.EstimateReport.AllowancesStandForAll;

        var files = FilesByCalendarYear(estimate);
        if (files.Count > 0)
        {
            var date = estimate.Period.Date;
            yield return Messages.EstimateReport.EventsAreEven(
                date.Words,
                date.MonthsAfter,
                date.MonthsBefore,
                string.Join(", ", files)
            );
        }

        yield return Messages.EstimateReport.UnregisteredCancelOut;
    }

    public static void Write(Page page, EstimateResults results)
    {
        page.Section(Messages.EstimateReport.AssumptionsAndSources);
        if (results.Components is { } components)
            OfComponents(page, components, results.Omitted);
        page.Paragraph(Messages.EstimateReport.BuiltInAssumptions);
        page.Folded(Messages.EstimateReport.InputFiles, () => InputFiles(page, results));
        if (results.Components is not null || results.Surveys.Count > 0)
            page.Note(Messages.EstimateReport.Citation);
    }

    public static Phrase Name(Split split) =>
        Messages.EstimateReport.SplitName(
            Labels.Of(split.Input),
            Labels.InSentence(split.Dimension),
            Labels.InSentence(split.Category.Label)
        );

    public static void Splits(Page page, IReadOnlyList<Split> splits)
    {
        if (splits.Count == 0)
            return;
        var language = page.Language;
        page.Table(
            Messages.EstimateReport.SplitsCaption,
            [
                Messages.Page.Category,
                Messages.Page.Source,
                Messages.Page.Share,
                Messages.EstimateReport.Low,
                Messages.EstimateReport.High,
            ],
            Splitting.Dimensions(splits).SelectMany(dimension => dimension),
            split => [language[Name(split)], split.Basis, Share(split.Share), Share(split.Low), Share(split.High)],
            textColumns: 2
        );

        string Share(double? share) => share is { } known ? language.Number(known, "P1") : "";
    }

    private static List<string> FilesByCalendarYear(ComponentEstimate estimate)
    {
        var inputs = estimate.Model.Context.Inputs;
        var tables = new[] { inputs.Marriages, inputs.Divorces, inputs.Deaths, inputs.Immigration, inputs.Emigration };
        var files = tables.Where(table => table is { ByCalendarYear: true }).Select(table => table!.File).ToList();
        if (inputs.Allowances is { ByCalendarYear: true } moves)
            files.Add(moves.TransfersFile);
        return [.. files.Distinct()];
    }

    private static void InputFiles(Page page, EstimateResults results) =>
        page.Table(
            "SHA-256",
            [Messages.EstimateReport.File, Messages.EstimateReport.Hash],
            results.Inputs,
            input => [input.Name, input.Sha256],
            textColumns: 2
        );

    private static void OfComponents(Page page, ComponentDetail components, IReadOnlyList<string> omitted)
    {
        var estimate = components.Estimate;
        page.List([
            .. OfMethod(estimate),
            omitted.Count > 0 ? Omitted(omitted) : Messages.EstimateReport.NothingOmitted,
        ]);
        if (components.Correction is { } correction)
            DiagnosisSections.Correction(page, correction);
        Splits(page, estimate.Model.Context.Inputs.Splits);
        if (estimate.InflationRatios.Count == 0)
            return;
        page.Table(
            Messages.EstimateReport.InflationRatios,
            [Messages.EstimateReport.Origin, Messages.EstimateReport.FamiliesPerAccount],
            estimate.InflationRatios,
            ratio => [ratio.Key, page.Language.Number(ratio.Value, "N3")]
        );
    }
}
