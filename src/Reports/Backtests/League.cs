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

    public string[] Headers(Language t) =>
        [
            t["Method", "Méthode"],
            .. periods.Select(period => Name(period.Years)),
            t["Score", "Note"],
            t["Within interval", "Dans l'intervalle"],
        ];

    public IEnumerable<IReadOnlyList<string>> Rows(Language t, Func<Method, string> name) =>
        Methods.Select(method =>
        {
            var errors = periods
                .Select(period => period.Trial(method)?.Closure.MeanAbsoluteErrorPercent)
                .Append(Score(method)?.MeanAbsoluteErrorPercent);
            var coverage = t.Number(Score(method)?.Coverage ?? double.NaN, "P0");
            return (IReadOnlyList<string>)
                [name(method), .. errors.Select(error => t.Number(error / 100 ?? double.NaN, "P2")), coverage];
        });
}
