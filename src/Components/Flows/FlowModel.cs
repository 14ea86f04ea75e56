using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>The flows of one estimate. One that the study leaves out is null.</summary>
internal sealed class FlowModel
{
    public FlowModel(FlowContext context)
    {
        Context = context;
        var inputs = context.Inputs;
        if (inputs.Marriages is { } marriages)
            Marriages = new(new(marriages, EventInput.Marriages, context), context);
        if (inputs.Divorces is { } divorces)
            Divorces = new(new(divorces, EventInput.Divorces, context), context);
        if (inputs.Deaths is { } deaths)
            Deaths = new(new(deaths, EventInput.Deaths, context), context);
        if (inputs.Immigration is { } arrivals)
            Immigration = new(new(arrivals, EventInput.Immigration, context), context);
        if (inputs.Emigration is { } departures)
            Emigration = new(new(departures, EventInput.Emigration, context), context);
        if (inputs.Allowances is { } allowances)
            Interprovincial = new(allowances, context);
    }

    public FlowContext Context { get; }

    public MarriageFlow? Marriages { get; }

    public DivorceFlow? Divorces { get; }

    public DeathFlow? Deaths { get; }

    public InternationalFlow? Immigration { get; }

    public InternationalFlow? Emigration { get; }

    public InterprovincialFlow? Interprovincial { get; }

    public FamilyFlows In(int year, Region region) =>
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
