using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>Everything that a backtest found. The published closure is the 1979 paper's, for a study of its period.</summary>
internal sealed record BacktestResults(string Title, IReadOnlyList<BacktestPeriod> Periods, MethodClosure? Published, AssumedValues Assumed, IReadOnlyList<string> Omitted, IReadOnlyList<Phrase> Doubts);
