using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>One unit's methods, best first, with their mean absolute error in each interval.</summary>
internal sealed class League
{
    private readonly IReadOnlyList<BacktestPeriod> periods;
    private readonly List<BacktestPeriod> scored;

    public League(IReadOnlyList<BacktestPeriod> periods)
    {
        this.periods = periods;
        scored = MethodScore.Scored(periods);
        var methods = periods.SelectMany(period => period.Trials).Select(trial => trial.Method).Distinct();
        Methods = [.. methods.OrderBy(method => Score(method)?.MeanAbsoluteErrorPercent ?? double.PositiveInfinity)];
    }

    public CountedUnit Unit => periods[0].Unit;

    public IReadOnlyList<BacktestPeriod> Periods => periods;

    public IReadOnlyList<Method> Methods { get; }

    /// <summary>Whether the score leaves out a first interval, which had none before it to learn from.</summary>
    public bool LeavesOutFirst => scored.Count < periods.Count;

    public static string Name(CensusYears years) => $"{years.Census}–{years.Last}";

    public MethodScore? Score(Method method) => MethodScore.Of(method, scored);

    public string[] Headers(Language language) =>
        [
            language[Messages.Page.Method],
            .. periods.Select(period => Name(period.Years)),
            language[Messages.BacktestReport.Score],
            language[Messages.BacktestReport.WithinInterval],
        ];

    public IEnumerable<IReadOnlyList<string>> Rows(Language language, Func<Method, string> name) =>
        Methods.Select(method => Row(language, name(method), method));

    private string[] Row(Language language, string name, Method method)
    {
        var score = Score(method);
        var errors = periods.Select(period => Percent(period.Trial(method)?.Closure.MeanAbsoluteErrorPercent));
        var coverage = language.Number(score?.Coverage ?? double.NaN, "P0");
        return [name, .. errors, Percent(score?.MeanAbsoluteErrorPercent), coverage];

        string Percent(double? error) => language.Number(error / 100 ?? double.NaN, "P2");
    }
}
