namespace FamilyEstimates.Domain;

/// <summary>A marital status, or a group of them.</summary>
[Flags]
public enum MaritalStatuses
{
    /// <summary>Not stated.</summary>
    Unknown = 0,

    /// <summary>Never married.</summary>
    Single = 1,

    /// <summary>Legally married.</summary>
    Married = 2,

    /// <summary>In a union without marriage.</summary>
    CommonLaw = 4,

    /// <summary>Legally married and living apart.</summary>
    Separated = 8,

    /// <summary>Widowed and not remarried.</summary>
    Widowed = 16,

    /// <summary>Divorced and not remarried.</summary>
    Divorced = 32,

    /// <summary>Free to marry again.</summary>
    WidowedOrDivorced = Widowed | Divorced,

    /// <summary>Every status.</summary>
    All = Single | Married | CommonLaw | Separated | Widowed | Divorced,
}
