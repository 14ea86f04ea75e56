namespace FamilyEstimates.Components;

/// <summary>The flows of one estimate. One that the study leaves out is null.</summary>
internal sealed class FlowModel(FlowContext context)
{
    public FlowContext Context => context;

    public MarriageFlow? Marriages { get; } =
        context.Series(context.Inputs.Marriages, "marriages") is { } series ? new(series, context) : null;

    public DivorceFlow? Divorces { get; } =
        context.Series(context.Inputs.Divorces, "divorces") is { } series ? new(series, context) : null;

    public DeathFlow? Deaths { get; } =
        context.Series(context.Inputs.Deaths, "deaths") is { } series ? new(series, context) : null;

    public InternationalFlow? Immigration { get; } =
        context.Series(context.Inputs.Immigration, "international_migration", "immigration") is { } series
            ? new(series, context)
            : null;

    public InternationalFlow? Emigration { get; } =
        context.Series(context.Inputs.Emigration, "international_migration", "emigration") is { } series
            ? new(series, context)
            : null;

    public InterprovincialFlow? Interprovincial { get; } =
        context.Inputs.Allowances is { } allowances ? new(allowances, context) : null;

    public FamilyFlows In(int year, string region) =>
        new()
        {
            Marriages = Marriages?.NetFormation(year, region) ?? 0,
            Divorces = Divorces?.NetFormation(year, region) ?? 0,
            Deaths = Deaths?.NetFormation(year, region) ?? 0,
            Immigration = Immigration?.Families(year, region) ?? 0,
            Emigration = -Emigration?.Families(year, region) ?? 0,
            InterprovincialIn = Interprovincial?.In(year, region) ?? 0,
            InterprovincialOut = -Interprovincial?.Out(year, region) ?? 0,
        };
}
