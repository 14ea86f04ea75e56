using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Storage;

/// <summary>The words for options, which are the same in a settings file and on the command line.</summary>
internal static class Choices
{
    public static IReadOnlyDictionary<string, FamilyDefinition> Definitions { get; } =
        new Dictionary<string, FamilyDefinition> { ["1976"] = FamilyDefinition.Census1976, ["2021"] = FamilyDefinition.Census2021 };

    public static IReadOnlyDictionary<string, RuleSet> Rules { get; } =
        new Dictionary<string, RuleSet> { ["full"] = RuleSet.Full, ["1979"] = RuleSet.Paper1979 };

    public static IReadOnlyDictionary<string, char> DecimalMarks { get; } =
        new Dictionary<string, char> { ["point"] = '.', ["comma"] = ',', ["."] = '.', [","] = ',' };

    public static IReadOnlyDictionary<string, T> Of<T>()
        where T : struct, Enum => Enum.GetValues<T>().ToDictionary(value => value.Code());
}
