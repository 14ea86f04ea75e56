using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>Which families to look for, and with which rules.</summary>
public sealed record RecodeOptions(
    FamilyDefinition Definition = FamilyDefinition.Census1976,
    RuleSet Rules = RuleSet.Full
)
{
    /// <summary>What a census family is.</summary>
    public FamilyDefinition Definition
    {
        get;
        init => field = Require.Defined(value);
    } = Require.Defined(Definition);

    /// <summary>The rules that link the persons of a household.</summary>
    public RuleSet Rules
    {
        get;
        init => field = Require.Defined(value);
    } = Require.Defined(Rules);
}

/// <summary>What a census family is. The values are the census years.</summary>
public enum FamilyDefinition
{
    /// <summary>A couple, with or without never-married children, or a lone parent with such children.</summary>
    Census1976 = 1976,

    /// <summary>
    /// Also children of any marital status, grandchildren with no parent present, and same-sex couples.
    /// </summary>
    Census2021 = 2021,
}

/// <summary>The rules that link the persons of a household.</summary>
public enum RuleSet
{
    /// <summary>Weighs every reading of the household, and sends only close calls and errors to review.</summary>
    Full,

    /// <summary>The 1979 paper's three groups of structures, with its three causes of failure.</summary>
    Paper1979,
}
