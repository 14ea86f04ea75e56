namespace FamilyEstimates.Components;

/// <summary>The test of one period between two censuses. Its first method is the component method, uncorrected.</summary>
internal sealed record BacktestPeriod(ComponentEstimate Estimate, IReadOnlyList<MethodClosure> Methods, IReadOnlyList<IntercensalEstimate> Series, Sensitivity Sensitivity)
{
    public IReadOnlyList<BreakdownRow> Breakdown { get; init; } = [];

    public Correction? Correction { get; init; }
}
