using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>The families of a region over the twelve months from 1 June of a year.</summary>
public sealed record FamilyAccount(int Year, string Region, double Opening, FamilyFlows Flows)
{
    /// <summary>Families on 1 June of the next year.</summary>
    public double Closing => Opening + Flows.Net;
}

/// <summary>The signed effect of each kind of event on the number of families.</summary>
public sealed record FamilyFlows
{
    /// <summary>Net formation by marriage.</summary>
    public double Marriages { get; init; }

    /// <summary>Net effect of divorce.</summary>
    public double Divorces { get; init; }

    /// <summary>Dissolution by death.</summary>
    public double Deaths { get; init; }

    /// <summary>Arrivals from abroad.</summary>
    public double Immigration { get; init; }

    /// <summary>Departures abroad.</summary>
    public double Emigration { get; init; }

    /// <summary>Arrivals from other regions.</summary>
    public double InterprovincialIn { get; init; }

    /// <summary>Departures to other regions.</summary>
    public double InterprovincialOut { get; init; }

    /// <summary>The optional correction for what no register records.</summary>
    public double Unregistered { get; init; }

    /// <summary>All flows together.</summary>
    public double Net =>
        Marriages
        + Divorces
        + Deaths
        + Immigration
        + Emigration
        + InterprovincialIn
        + InterprovincialOut
        + Unregistered;

    internal static FamilyFlows Sum(IReadOnlyCollection<FamilyFlows> all) =>
        new()
        {
            Marriages = ExactSum.Of(all, flows => flows.Marriages),
            Divorces = ExactSum.Of(all, flows => flows.Divorces),
            Deaths = ExactSum.Of(all, flows => flows.Deaths),
            Immigration = ExactSum.Of(all, flows => flows.Immigration),
            Emigration = ExactSum.Of(all, flows => flows.Emigration),
            InterprovincialIn = ExactSum.Of(all, flows => flows.InterprovincialIn),
            InterprovincialOut = ExactSum.Of(all, flows => flows.InterprovincialOut),
            Unregistered = ExactSum.Of(all, flows => flows.Unregistered),
        };
}
