using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;

namespace FamilyEstimates.Reports;

/// <summary>The report of <c>famest life-table</c>.</summary>
internal static class LifeTableReport
{
    private const int MostCurves = 7;
    private const int MostGroups = 24;
    private const int MostPoints = 300;

    public static string Html(
        string file,
        LifeTable table,
        IReadOnlyList<Phrase> doubts,
        InputAccounts inputs,
        Language language
    )
    {
        Page page = new(language, Messages.LifeTableReport.Kind, file);
        var intervals = table.Groups.SelectMany(group => group.Rows).Select(row => row.Counts).ToList();
        page.Headline(
            (Messages.Page.RowsUsed, language.Number(table.UsedRows)),
            (Messages.Page.Events, language.Number(intervals.Sum(interval => interval.Events), "#,0.#")),
            (Messages.Page.Exposure, language.Number(intervals.Sum(interval => interval.Exposure), "N1"))
        );
        page.Doubts(doubts);
        Curves(page, table);
        page.Section(Messages.LifeTableReport.Tables);
        if (table.Groups.Count > MostGroups)
            page.Note(Messages.LifeTableReport.FirstGroupsShown(MostGroups));
        foreach (var group in table.Groups.Take(MostGroups))
        {
            page.Subsection(Name(group));
            SurvivalBand(page, group, table.Options.Confidence);
            Incidence(page, group);
            Intervals(page, group);
        }

        Method(page, table);
        InputSection.Write(page, inputs);
        return page.ToString();
    }

    /// <summary>It is a life expectancy only where every one of the tables runs until no one is left.</summary>
    public static Phrase ExpectancyHeader(IEnumerable<LifeTableGroup> groups) =>
        groups.All(IsClosed) ? Messages.LifeTableReport.LifeExpectancy : Messages.LifeTableReport.PartialExpectancy;

    private static bool IsClosed(LifeTableGroup group) => group.Rows.Any(row => double.IsFinite(row.LifeExpectancy));

    private static void Incidence(Page page, LifeTableGroup group)
    {
        if (group.Incidence.Count == 0)
            return;
        var causes = group.Incidence.GroupBy(step => step.Cause, step => (step.Age, step.Incidence.Value));
        var curves = causes.Take(MostCurves).Select(steps => new Curve(steps.Key, [.. Stairs(group, 0, [.. steps])]));
        page.Figure(
            Messages.LifeTableReport.IncidenceCaption,
            LineCharts.Lines(page.Language, Messages.Page.Age, Messages.LifeTableReport.Incidence, curves, "N3")
        );
    }

    private static void Curves(Page page, LifeTable table)
    {
        page.Section(Messages.Page.Curves);
        if (table.Groups.Count > MostCurves)
            page.Note(Messages.LifeTableReport.FirstGroupsDrawn(MostCurves));
        Draw(Messages.LifeTableReport.RatesCaption, Messages.Page.Rate, group =>
            Thinned(group.Rows).Select(row => (row.Counts.Age, row.Rate.Value))
        );
        Draw(Messages.LifeTableReport.SurvivalCaption, Messages.LifeTableReport.Survival, group =>
            Survival(group, survival => survival.Value)
        );
        if (table.Groups.All(group => group.Steps.Count == 0))
            return;
        Draw(Messages.LifeTableReport.KaplanMeierCaption, Messages.LifeTableReport.Survival, group =>
            Stairs(group, 1, [.. group.Steps.Select(step => (step.Age, step.Survival.Value))])
        );
        Draw(Messages.LifeTableReport.NelsonAalenCaption, Messages.Page.CumulativeHazard, group =>
            Stairs(group, 0, [.. group.Steps.Select(step => (step.Age, step.CumulativeHazard.Value))])
        );

        void Draw(Phrase caption, Phrase axis, Func<LifeTableGroup, IEnumerable<(double, double)>> points)
        {
            var curves = table.Groups.Take(MostCurves).Select(group => new Curve(Name(group), [.. points(group)]));
            page.Figure(caption, LineCharts.Lines(page.Language, Messages.Page.Age, axis, curves, "N3"));
        }
    }

    private static void SurvivalBand(Page page, LifeTableGroup group, double confidence)
    {
        var estimate = Survival(group, survival => survival.Value);
        if (estimate.Count == 0)
            return;
        Curve[] curves =
        [
            new(Messages.LifeTableReport.Survival, estimate),
            new(Messages.LifeTableReport.LowerLimit, Survival(group, survival => survival.Lower)),
            new(Messages.LifeTableReport.UpperLimit, Survival(group, survival => survival.Upper)),
        ];
        page.Figure(
            Messages.LifeTableReport.BandCaption(confidence),
            LineCharts.Lines(page.Language, Messages.Page.Age, Messages.LifeTableReport.Survival, curves, "N3")
        );
    }

    private static void Intervals(Page page, LifeTableGroup group)
    {
        Phrase[] headers =
        [
            Messages.Page.Age,
            Messages.LifeTableReport.AtRisk,
            Messages.LifeTableReport.Entries,
            Messages.LifeTableReport.Withdrawals,
            Messages.Page.Events,
            Messages.Page.Exposure,
            Messages.Page.Rate,
            Messages.Page.Probability,
            Messages.LifeTableReport.Survival,
            Messages.LifeTableReport.Lower,
            Messages.LifeTableReport.Upper,
            Messages.Page.CumulativeHazard,
            ExpectancyHeader([group]),
        ];
        page.Table(Name(group), headers, group.Rows, row => Cells(row, page.Language));
    }

    private static string[] Cells(LifeTableRow row, Language language)
    {
        var interval = row.Counts;
        var age = language.Number(interval.Age, "0.###") + (double.IsInfinity(interval.Width) ? "+" : "");
        double[] counts = [interval.AtRisk, interval.Entries, interval.Withdrawals, interval.Events];
        double[] estimates =
        [
            row.Rate.Value,
            row.Probability,
            row.Survival.Value,
            row.Survival.Lower,
            row.Survival.Upper,
            row.CumulativeHazard.Value,
        ];
        return
        [
            age,
            .. counts.Select(count => language.Number(count, "#,0.#")),
            language.Number(interval.Exposure, "N2"),
            .. estimates.Select(estimate => language.Number(estimate, "N4")),
            language.Number(row.PartialExpectancy, "N2"),
        ];
    }

    private static void Method(Page page, LifeTable table)
    {
        page.Section(Messages.Page.Method);
        page.Paragraph(Messages.LifeTableReport.Conventions);
        var rows = table.Groups.SelectMany(group => group.Rows).ToList();
        var areGiven = rows.Exists(row => row.Rule == ProbabilityRule.Given);
        page.Paragraph(
            areGiven ? Messages.LifeTableReport.GivenProbabilities : Messages.LifeTableReport.ChiangProbabilities
        );
        if (rows.Exists(row => row is { Rule: ProbabilityRule.Chiang, Counts: { Events: > 0, Fraction: double.NaN } }))
            page.Notice(Messages.LifeTableReport.EventsAtMidInterval);
        if (rows.Exists(row => double.IsInfinity(row.Counts.Width)))
            page.Paragraph(Messages.LifeTableReport.ClosedByConstantRate);
        if (!table.Groups.All(IsClosed))
            page.Paragraph(Messages.LifeTableReport.NotClosed);
        if (table.Options.Open == OpenInterval.LastExit)
            page.Paragraph(Messages.LifeTableReport.ClosedAtLastExit);
        page.Paragraph(
            table.IsRobust
                ? Messages.LifeTableReport.RobustLimits(table.Options.Cluster ?? "id")
                : Messages.LifeTableReport.IndependentLimits
        );
        if (table.Options.By.Count > 0)
            page.Paragraph(Messages.LifeTableReport.FictitiousCohort);
    }

    private static Phrase Name(LifeTableGroup group) =>
        group.Levels.Count == 0 ? Messages.LifeTableReport.All : group.Name;

    private static List<(double, double)> Survival(LifeTableGroup group, Func<BoundedValue, double> part)
    {
        var rows = group.Rows.Where(row => double.IsFinite(row.Survival.Value + row.Counts.Width)).ToList();
        if (rows.Count == 0)
            return [];
        var ends = Thinned(rows).Select(row => (row.Counts.Age + row.Counts.Width, part(row.Survival)));
        return [(rows[0].Counts.Age, 1), .. ends];
    }

    private static IEnumerable<(double, double)> Stairs(
        LifeTableGroup group,
        double level,
        List<(double Age, double Value)> steps
    )
    {
        if (steps.Count > 0)
            yield return (Math.Min(group.Rows[0].Counts.Age, steps[0].Age), level);
        foreach (var step in Thinned(steps))
        {
            yield return (step.Age, level);
            level = step.Value;
            yield return (step.Age, level);
        }
    }

    private static IEnumerable<T> Thinned<T>(IReadOnlyList<T> points) =>
        points.Where((_, i) => i % (1 + (points.Count / MostPoints)) == 0 || i == points.Count - 1);
}
