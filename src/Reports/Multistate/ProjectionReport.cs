using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Reports;

/// <summary>The report of a projection of families, with its scenarios side by side.</summary>
internal static class ProjectionReport
{
    public static string Html(
        string title,
        ProjectionResults results,
        IReadOnlyList<Phrase> doubts,
        InputAccounts inputs,
        Language language
    )
    {
        Page page = new(language, Messages.ProjectionReport.Kind, Messages.Page.FromFolder(title));
        var baseline = results.Baseline;
        var horizon = baseline.Years[^1];
        var hasFamilies = baseline.Families.Count > 0;
        var women = WomenByStatus(results);
        List<(Phrase, string)> headline =
        [
            (Messages.Page.WomenIn(horizon), language.Number(women.Sum(status => status.Points[^1].Y))),
        ];
        if (hasFamilies)
        {
            var totals = results
                .Families.Where(row => row.ChildAges == AgeGroup.All)
                .ToLookup(row => row.Year, row => row.Families);
            foreach (var year in new[] { totals.First().Key, horizon }.Distinct())
                headline.Add((Messages.Page.FamiliesIn(year), language.Number(totals[year].Sum())));
        }
        page.Headline(headline);
        page.Doubts(doubts);
        if (results.Notes().ToList() is [_, ..] notes)
        {
            page.Section(Messages.ProjectionReport.Assumptions);
            page.List(notes);
        }

        if (hasFamilies)
        {
            Scenarios(page, results, horizon);
            Children(page, results, horizon);
            Stepfamilies(page, results, horizon);
        }

        ProjectionAdjustments.Write(page, results);
        page.Section(Messages.Page.Women);
        page.Figure(
            Messages.ProjectionReport.WomenCaption,
            StackedChart.Of(language, Messages.Label.Year, Messages.Page.Women, women)
        );
        page.Note(Messages.ProjectionReport.Method(results.Inputs.Girls));
        InputSection.Write(page, inputs);
        return page.ToString();
    }

    private static List<Curve> WomenByStatus(ProjectionResults results)
    {
        var statuses = results.Baseline.Women.GroupBy(row => row.Status);
        return
        [
            .. statuses.Select(status =>
                Curve.OfYearlySums(Labels.Of(status.Key), status, row => row.Year!.Value, row => row.Women)
            ),
        ];
    }

    private static void Scenarios(Page page, ProjectionResults results, int horizon)
    {
        var language = page.Language;
        var totals = results.Totals();
        var types = totals.Select(row => row.Type).OfType<FamilyType>().Distinct().ToList();
        page.Section(Messages.ProjectionReport.Scenarios);
        page.Figure(Messages.ProjectionReport.ScenariosCaption(results.HeadshipYear), Lines(_ => true));
        var scenarios = totals
            .Where(row => row.Year == horizon)
            .GroupBy(row => row.Scenario, row => (row.Type, row.Families));
        page.Table(
            Messages.Page.FamiliesIn(horizon),
            [Messages.ProjectionReport.Scenario, .. types.Select(Labels.Of), Messages.Label.Total],
            scenarios,
            Row
        );
        foreach (var type in types)
        {
            page.Subsection(Labels.Of(type));
            page.Figure(
                Messages.ProjectionReport.TypeByScenario(Labels.Of(type)),
                Lines(candidate => candidate == type)
            );
        }

        IReadOnlyList<string> Row(IGrouping<string, (FamilyType? Type, double Families)> scenario)
        {
            var byType = scenario.ToLookup(row => row.Type, row => row.Families);
            var families = types.Select(type => language.Number(byType[type].FirstOrDefault(double.NaN)));
            return [language[Name(scenario.Key)], .. families, language.Number(scenario.Sum(row => row.Families))];
        }

        Chart Lines(Func<FamilyType?, bool> isDrawn)
        {
            var curves =
                from row in totals
                where isDrawn(row.Type)
                group row by row.Scenario into scenario
                select Curve.OfYearlySums(Name(scenario.Key), scenario, row => row.Year, row => row.Families);
            return LineCharts.Lines(language, Messages.Label.Year, Messages.Page.Families, curves);
        }
    }

    private static void Children(Page page, ProjectionResults results, int horizon)
    {
        var language = page.Language;
        var families = results.Families.Where(row => row.Year == horizon).ToList();
        var counts = families.Select(row => row.Children).Distinct().Order().ToList();
        var countHeaders = counts.Select(count => count == counts[^1] ? $"{count}+" : $"{count}");
        var groups = families.GroupBy(row => (row.Type, row.ChildAges), row => (row.Children, row.Families));
        page.Section(Messages.ProjectionReport.Children);
        page.Table(
            Messages.ProjectionReport.ChildrenCaption(horizon),
            [Messages.Label.FamilyType, Messages.ProjectionReport.ChildrenAged, .. countHeaders],
            groups.OrderBy(group => group.Key.Type),
            group => [language.Label(group.Key.Type), language.Label($"{group.Key.ChildAges}"), .. Cells(group)],
            textColumns: 2
        );

        IEnumerable<string> Cells(IEnumerable<(int Children, double Families)> group)
        {
            var byCount = group.ToLookup(row => row.Children, row => language.Number(row.Families));
            return counts.Select(count => byCount[count].FirstOrDefault(""));
        }
    }

    private static void Stepfamilies(Page page, ProjectionResults results, int horizon)
    {
        if (results.Inputs.Fathers is null)
            return;
        var couples = results.Stepfamilies.Where(row => row.Year == horizon).Sum(row => row.Couples.Couples);
        page.Paragraph(Messages.ProjectionReport.Stepfamilies(couples));
    }

    private static Phrase Name(string scenario) =>
        scenario switch
        {
            ProjectionResults.BaselineName => Messages.ProjectionReport.Baseline,
            "headship" => Messages.Label.Headship,
            _ => scenario,
        };
}
