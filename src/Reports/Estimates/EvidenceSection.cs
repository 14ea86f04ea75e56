using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>Which of a study's inputs its totals rest on, and which they do not.</summary>
internal static class EvidenceSection
{
    public static void Write(Page page, EstimateResults results)
    {
        var language = page.Language;
        var evidence = results.Families.Basis.Totals;
        page.Section(Messages.EstimateReport.WhatWasUsed);
        page.Table(
            Messages.EstimateReport.YearsOfInputs,
            [Messages.EstimateReport.Input, Messages.EstimateReport.Given, Messages.Page.Used],
            Censuses(results).Concat(evidence.Inputs()),
            Row,
            textColumns: 3
        );
        page.List(Notes(results.Families));

        IReadOnlyList<string> Row((Input Input, IReadOnlyList<int> Years) given)
        {
            var isUndated = given.Years.Count == 0 && given.Input == Input.ComponentTables;
            var yearsGiven = isUndated ? Names.Few(evidence.Components.Files) : Names.Years(given.Years);
            var used = results.Totals.SelectMany(totals => totals.Used[given.Input]).Distinct().ToList();
            var yearsUsed = used.Count > 0 ? Names.Years(used) : language[Messages.EstimateReport.NotUsed];
            return [language[Name(given.Input)], yearsGiven, yearsUsed];
        }
    }

    private static IEnumerable<(Input Input, IReadOnlyList<int> Years)> Censuses(EstimateResults results)
    {
        foreach (var (unit, counts) in results.Censuses)
            yield return (Input.Censuses(unit), [.. counts.Select(count => count.Year).Distinct()]);
    }

    private static Phrase Name(Input input)
    {
        if (input.Series is { } series)
        {
            var name = input.Table == "events" ? Labels.InSentence(series) : series;
            return Messages.Page.Titled(Labels.Of(input.Table), name);
        }

        var isCensus = input.Table.StartsWith("census_", StringComparison.Ordinal);
        return isCensus ? Messages.EstimateReport.CensusesOf(Labels.InSentence(input.Table)) : Labels.Of(input.Table);
    }

    private static IEnumerable<Phrase> Notes(TotalsEstimate families)
    {
        var evidence = families.Basis.Totals;
        var isCombined = families.Method == Method.Combined;
        if (isCombined && families.Basis.Earlier(evidence.Population.Has).Count == 0)
            yield return Messages.EstimateReport.WeightsUncorrected;
        if (isCombined && evidence.Events.Given.Count > 0)
            yield return Messages.EstimateReport.HowEventsCount;
        if (families.Used[Input.Population].Count > 0)
            yield return Messages.EstimateReport.UnknownAgesShared;
        yield return Messages.EstimateReport.YearsOfEvents(families.Date.Words);
    }
}
