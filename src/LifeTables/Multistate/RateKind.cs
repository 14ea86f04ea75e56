namespace FamilyEstimates.LifeTables;

/// <summary>The inputs that a scenario can change.</summary>
public enum RateKind
{
    /// <summary>Death rates.</summary>
    Mortality,

    /// <summary>Rates of change of status.</summary>
    Transitions,

    /// <summary>Birth rates.</summary>
    Fertility,

    /// <summary>Emigration rates.</summary>
    Emigration,

    /// <summary>Numbers of immigrants.</summary>
    Immigration,
}
