using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>Everything that a backtest found: each unit's intervals in order, families first.</summary>
internal sealed record BacktestResults(string Title, Method Method, IReadOnlyList<BacktestPeriod> Periods)
{
    /// <summary>The 1979 paper's closure, for a study of its period.</summary>
    public required MethodClosure? Published { get; init; }

    public required AssumedValues Assumed { get; init; }

    public required IReadOnlyList<string> Omitted { get; init; }

    public required IReadOnlyList<Phrase> Doubts { get; init; }

    public required InputAccounts Accounts { get; init; }

    public IEnumerable<BacktestPeriod> Families => Periods.Where(period => period.Unit == CountedUnit.Families);

    public Phrase YearsTested =>
        YearSpan.Of(Periods.Min(period => period.Years.Census), Periods.Max(period => period.Years.Last));

    /// <summary>The last interval of families that the study's own method ran in, or else the last.</summary>
    public BacktestPeriod Latest =>
        Families.LastOrDefault(period => period.Trial(Method) is not null) ?? Families.Last();
}
