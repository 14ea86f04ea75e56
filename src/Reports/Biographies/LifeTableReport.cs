using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;

namespace FamilyEstimates.Reports;

/// <summary>The report of <c>famest life-table</c>.</summary>
internal static class LifeTableReport
{
    private const int MostCurves = 7;
    private const int MostGroups = 24;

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
            LifeTableCurves curves = new(group);
            page.Subsection(curves.Name);
            SurvivalBand(page, curves, table.Options.Confidence);
            Incidence(page, curves);
            Observed(page, group);
            Functions(page, group, table.Options.Confidence);
        }

        Method(page, table);
        InputSection.Write(page, inputs);
        return page.ToString();
    }

    /// <summary>It is a life expectancy only where every one of the tables runs until no one is left.</summary>
    public static Phrase ExpectancyHeader(IEnumerable<LifeTableGroup> groups) =>
        groups.All(IsClosed) ? Messages.LifeTableReport.LifeExpectancy : Messages.LifeTableReport.PartialExpectancy;

    private static bool IsClosed(LifeTableGroup group) => group.Rows.Any(row => double.IsFinite(row.LifeExpectancy));

    private static void Incidence(Page page, LifeTableCurves group)
    {
        var causes = group.Incidence().Take(MostCurves).ToList();
        if (causes.Count == 0)
            return;
        var axis = Messages.LifeTableReport.Incidence;
        page.Figure(
            Messages.LifeTableReport.IncidenceCaption,
            LineCharts.Lines(page.Language, Messages.Page.Age, axis, causes, "N3", VerticalRange.FromZero)
        );
    }

    private static void Curves(Page page, LifeTable table)
    {
        page.Section(Messages.Page.Curves);
        if (table.Groups.Count > MostCurves)
            page.Note(Messages.LifeTableReport.FirstGroupsDrawn(MostCurves));
        var groups = table.Groups.Take(MostCurves).Select(group => new LifeTableCurves(group)).ToList();
        var survival = Messages.LifeTableReport.Survival;
        Draw(Messages.LifeTableReport.RatesCaption, Messages.Page.Rate, VerticalRange.FromZero, group => group.Rates());

        // One group's survival is drawn with its band, beside its table.
        if (groups.Count > 1)
        {
            Draw(Messages.LifeTableReport.SurvivalCaption, survival, VerticalRange.ZeroToOne, group =>
                group.Survival(group.Name, share => share.Value)
            );
        }

        if (table.Groups.All(group => group.Steps.Count == 0))
            return;
        var hazard = Messages.Page.CumulativeHazard;
        Draw(Messages.LifeTableReport.KaplanMeierCaption, survival, VerticalRange.ZeroToOne, group =>
            group.KaplanMeier()
        );
        Draw(Messages.LifeTableReport.NelsonAalenCaption, hazard, VerticalRange.FromZero, group => group.NelsonAalen());

        void Draw(Phrase caption, Phrase axis, VerticalRange range, Func<LifeTableCurves, Curve> curve)
        {
            var chart = LineCharts.Lines(page.Language, Messages.Page.Age, axis, groups.Select(curve), "N3", range);
            page.Figure(caption, chart);
        }
    }

    private static void SurvivalBand(Page page, LifeTableCurves group, double confidence)
    {
        var estimate = group.Survival(Messages.LifeTableReport.Survival, share => share.Value);
        if (estimate.Points.Count == 0)
            return;
        var lower = group.Survival(Messages.LifeTableReport.LowerLimit, share => share.Lower);
        var upper = group.Survival(Messages.LifeTableReport.UpperLimit, share => share.Upper);
        page.Figure(
            Messages.LifeTableReport.BandCaption(confidence),
            BandChart.OfShare(page.Language, estimate, lower, upper, Messages.LifeTableReport.Band(confidence))
        );
    }

    private static void Observed(Page page, LifeTableGroup group)
    {
        var language = page.Language;
        Phrase[] headers =
        [
            Messages.Page.Age,
            Messages.LifeTableReport.AtRisk,
            Messages.LifeTableReport.Entries,
            Messages.LifeTableReport.Withdrawals,
            Messages.Page.Events,
            Messages.Page.Exposure,
            Messages.Page.Rate,
        ];
        page.Table(Messages.LifeTableReport.Observed, headers, group.Rows, Cells);

        string[] Cells(LifeTableRow row)
        {
            var interval = row.Counts;
            double[] counts = [interval.AtRisk, interval.Entries, interval.Withdrawals, interval.Events];
            return
            [
                Ages(interval, language),
                .. counts.Select(count => language.Number(count, "#,0.#")),
                language.Number(interval.Exposure, "N2"),
                language.Number(row.Rate.Value, "N4"),
            ];
        }
    }

    private static void Functions(Page page, LifeTableGroup group, double confidence)
    {
        var language = page.Language;
        Phrase[] headers =
        [
            Messages.Page.Age,
            Messages.Page.Probability,
            Messages.LifeTableReport.Survival,
            Messages.LifeTableReport.LowerLimit,
            Messages.LifeTableReport.UpperLimit,
            Messages.Page.CumulativeHazard,
            ExpectancyHeader([group]),
        ];
        page.Table(Messages.LifeTableReport.Functions, headers, group.Rows, Cells);
        page.Note(Messages.LifeTableReport.WhenMeasured(confidence));

        string[] Cells(LifeTableRow row)
        {
            var survival = row.Survival;
            double[] estimates =
            [
                row.Probability,
                survival.Value,
                survival.Lower,
                survival.Upper,
                row.CumulativeHazard.Value,
            ];
            return
            [
                Ages(row.Counts, language),
                .. estimates.Select(estimate => language.Number(estimate, "N4")),
                language.Number(row.PartialExpectancy, "N2"),
            ];
        }
    }

    /// <summary>An interval by its two exact ages, which no-break spaces keep on one line.</summary>
    private static string Ages(IntervalCounts interval, Language language)
    {
        var from = language.Number(interval.Age, "0.###");
        if (double.IsInfinity(interval.Width))
            return from + "+";
        var span = Messages.Page.Span(from, language.Number(interval.Age + interval.Width, "0.###"));
        return language[span].Replace(' ', '\u00A0');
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
}
