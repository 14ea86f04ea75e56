using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Reports;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Studies;

/// <summary>How a method did over one interval between censuses.</summary>
/// <param name="Method">Its name, such as "combined".</param>
/// <param name="Unit">"families", "households" or "economic_families".</param>
/// <param name="BaseYear">The census that was carried forward.</param>
/// <param name="Year">The census that it was tested against.</param>
/// <param name="TotalErrorPercent">The error of closure of all regions together.</param>
/// <param name="MeanAbsoluteErrorPercent">The mean of the regions' absolute errors of closure.</param>
public sealed record MethodError(
    string Method,
    string Unit,
    int BaseYear,
    int Year,
    double TotalErrorPercent,
    double MeanAbsoluteErrorPercent
);

/// <summary>Every method of a study against each of its later censuses.</summary>
public sealed class Backtest : StudyRun
{
    internal Backtest(RunOrigin origin, BacktestResults results)
        : base(origin) => Results = results;

    /// <summary>The errors of each method that could run, in each interval.</summary>
    public IEnumerable<MethodError> Errors =>
        from period in Results.Periods
        from closure in period.Trials.Select(trial => trial.Closure)
        select new MethodError(
            closure.Method,
            period.Unit.Code(),
            period.Years.Census,
            period.Years.Last,
            closure.Total.ErrorPercent,
            closure.MeanAbsoluteErrorPercent
        );

    /// <inheritdoc />
    public override IReadOnlyList<Phrase> Warnings => Results.Doubts;

    internal BacktestResults Results { get; }

    private protected override RunHeadline Headline =>
        new(
            "backtest",
            Results.Latest.Years.Last,
            Results.Latest.Trials[0].Closure.Total.Estimate,
            Results.Latest.Components
        );

    private protected override IEnumerable<string> OptionalOutputs => EstimateFiles.Optional;

    private protected override void Write(OutputFolder folder, Language language)
    {
        BacktestFiles.Write(folder, Results.Periods);
        folder.Write("report.html", BacktestReport.Html(Results, language));
    }
}
