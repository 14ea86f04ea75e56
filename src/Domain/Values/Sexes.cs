namespace FamilyEstimates.Domain;

/// <summary>A person's sex, or both sexes where a table does not tell them apart.</summary>
[Flags]
public enum Sexes
{
    /// <summary>Not stated.</summary>
    Unknown = 0,

    /// <summary>Men and boys.</summary>
    Male = 1,

    /// <summary>Women and girls.</summary>
    Female = 2,

    /// <summary>Both sexes.</summary>
    All = Male | Female,
}
