using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Reports;

/// <summary>The sections that show how far a projection was moved from its rates, and by what.</summary>
internal static class ProjectionAdjustments
{
    private const int YearsBetweenRows = 5;

    private static readonly AgeGroup[] BroadAges = AgeGroup.StartingAt([0, 15, 30, 50, 65]);

    public static void Write(Page page, ProjectionResults results)
    {
        if (results.Solved.Count > 0)
            StatedFigures(page, results.Solved, results.Baseline.Years[^1]);
        if (results.Alignment is { } alignment)
            Join(page, alignment);
        if (results.Hold is { } hold)
            Hold(page, hold, results.Baseline);
    }

    private static void StatedFigures(Page page, IReadOnlyList<SolvedFactor> solved, int horizon)
    {
        var language = page.Language;
        var paths = solved.GroupBy(factor => (factor.Scenario, factor.Measure));
        page.Section(Messages.Scenario.Section);
        page.Table(
            Messages.Scenario.Caption,
            [
                Messages.ProjectionReport.Scenario,
                Messages.Scenario.Measure,
                Messages.Label.Year,
                Messages.Scenario.Stated,
                Messages.Scenario.Otherwise,
                Messages.ProjectionReport.Factor,
            ],
            paths.SelectMany(path => path.Where(row => IsShown(row.Year, path.First().Year, horizon))),
            row =>
                [
                    row.Scenario,
                    language[Name(row.Measure)],
                    $"{row.Year}",
                    language.Number(row.Stated, "N2"),
                    language.Number(row.Otherwise, "N2"),
                    language.Number(row.Factor, "N3"),
                ],
            textColumns: 2
        );
    }

    private static Phrase Name(PeriodMeasure measure) =>
        measure == PeriodMeasure.LifeExpectancy
            ? Messages.Scenario.LifeExpectancy
            : Messages.Scenario.TotalFertilityRate;

    private static bool IsShown(int year, int first, int last) =>
        year == first || year == last || year % YearsBetweenRows == 0;

    private static void Join(Page page, Alignment alignment)
    {
        var language = page.Language;
        var estimate = alignment.Estimate;
        var rows = estimate.ByType.Select(type => Row(Labels.Of(type.Key), type.Key, type.Value));
        page.Section(Messages.Alignment.Section);
        page.Table(
            Messages.Page.FamiliesIn(estimate.Year),
            [
                Messages.Label.FamilyType,
                Messages.Alignment.Projected,
                Messages.Alignment.Study,
                Messages.ProjectionReport.Factor,
            ],
            [.. rows, Row(Messages.Label.Total, null, estimate.Families)],
            endsWithTotal: true
        );

        IReadOnlyList<string> Row(Phrase name, FamilyType? type, double ofStudy)
        {
            var isFollowed = type is null || alignment.IsFollowed(type.Value);
            var projected = isFollowed ? alignment.Projected(type) : double.NaN;
            var factor = type is null && alignment.IsByType ? double.NaN : ofStudy / projected;
            return
            [
                language[name],
                language.Number(projected),
                language.Number(ofStudy),
                language.Number(factor, "N3"),
            ];
        }
    }

    private static void Hold(Page page, PopulationHold hold, FamilyProjection baseline)
    {
        var language = page.Language;
        var held = baseline.OfWomen.Women;
        var years = baseline.Years;
        var groups = BroadAges.Where(ages => ages.To < baseline.Schedule.LastAge || ages.IsOpen).ToList();
        groups[^1] = AgeGroup.AndOver(groups.Count > 1 ? groups[^2].To + 1 : 0);
        Curve[] curves =
        [
            Curve.Of(Messages.Official.HeldWomen, years, year => year, year => Women(held[year], AgeGroup.All)),
            Curve.Of(
                Messages.Official.ByRates,
                years,
                year => year,
                year => Women(hold.ByRatesAlone[year], AgeGroup.All)
            ),
        ];
        page.Section(Messages.Official.Section);
        page.Figure(
            Messages.Official.ChartCaption,
            LineCharts.Lines(language, Messages.Label.Year, Messages.Page.Women, curves)
        );
        page.Table(
            Messages.Official.TableCaption,
            [
                Messages.Label.Year,
                .. groups.Select(ages => (Phrase)language.Label($"{ages}")),
                Messages.Label.Total,
                Messages.Official.FertilityFactor,
            ],
            years.Where(year => IsShown(year, years[0], years[^1])),
            year =>
                [
                    $"{year}",
                    .. groups.Append(AgeGroup.All).Select(ages => Ratio(year, ages)),
                    language.Number(hold.Adjustment.Fertility.GetValueOrDefault(year - 1, 1), "N3"),
                ]
        );

        string Ratio(int year, AgeGroup ages) =>
            language.Number(Women(held[year], ages) / Women(hold.ByRatesAlone[year], ages), "N3");
    }

    private static double Women(Cohort[] byAge, AgeGroup ages) =>
        byAge.Take(ages.From..(ages.To + 1)).Sum(women => women.Total);
}
