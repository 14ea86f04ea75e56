using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Reports;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Studies;

/// <summary>A region's total in a year, with its 90% interval.</summary>
/// <param name="Year">The year of the reference date.</param>
/// <param name="Region">The region as the census spells it, or <see cref="Regions.Total"/>.</param>
/// <param name="Unit">"families", "households" or "economic_families".</param>
/// <param name="Value">The estimate.</param>
/// <param name="Lower">The interval's lower bound.</param>
/// <param name="Upper">The interval's upper bound.</param>
public sealed record Estimate(int Year, string Region, string Unit, double Value, double Lower, double Upper);

/// <summary>The annual estimate of a study.</summary>
public sealed class AnnualRun : StudyRun
{
    internal AnnualRun(RunOrigin origin, EstimateResults results)
        : base(origin) => Results = results;

    /// <summary>Every total, from the census year on.</summary>
    public IEnumerable<Estimate> Estimates =>
        from totals in Results.Totals
        from year in totals.Years
        from region in totals.RegionsAndTotal
        let figure = totals[year, region]
        select new Estimate(year, region, totals.Unit.Code(), figure.Value, figure.Lower, figure.Upper);

    /// <inheritdoc />
    public override IReadOnlyList<Phrase> Warnings => Results.Doubts;

    internal EstimateResults Results { get; }

    private protected override RunHeadline Headline =>
        new("estimate", Results.Families.LastYear, Families(Results.Families.LastYear), Results.Components);

    private protected override IEnumerable<string> OptionalOutputs => [.. SurveyFiles.Names, .. EstimateFiles.Optional];

    /// <summary>The census families of a year, in a region or in all.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The run has no such year or region.</exception>
    public double Families(int year, string region = Regions.Total)
    {
        var families = Results.Families;
        if (!families.Years.Contains(year))
        {
            throw new ArgumentOutOfRangeException(
                nameof(year),
                year,
                $"The years estimated are {Names.Years(families.Years)}."
            );
        }

        if (!families.RegionsAndTotal.Contains(region))
        {
            throw new ArgumentOutOfRangeException(
                nameof(region),
                region,
                $"The regions are {Names.Few(families.RegionsAndTotal)}."
            );
        }

        return families.Count(year, region);
    }

    private protected override void Write(OutputFolder folder, Language language)
    {
        var workbook = Task.Run(() => EstimatesWorkbook.Of(Results, language));
        EstimateFiles.WriteTotals(folder, Results.Totals, Results.Breakdown);
        EstimateFiles.WriteBreakdown(folder, Results.BreakdownRows);
        if (Results.Components is { } components)
        {
            EstimateFiles.WriteComponents(folder, components.Estimate);
            EstimateFiles.WriteSensitivity(folder, [components]);
        }

        var report = Task.Run(() => EstimateReport.Html(Results, language));
        SurveyFiles.Write(folder, Results.Surveys);
        folder.Write("report.html", report.GetAwaiter().GetResult());
        var book = workbook.GetAwaiter().GetResult();
        folder.Write("estimates.xlsx", book);
        ReleaseFiles.Write(folder, Results.Surveys, book, Results.Totals, Results.Breakdown);
    }
}
