using System.Globalization;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Formats;

/// <summary>The words for options, which are the same in a settings file and on the command line.</summary>
internal static class Choices
{
    public static IReadOnlyDictionary<string, FamilyDefinition> Definitions { get; } =
        new Dictionary<string, FamilyDefinition>
        {
            ["1976"] = FamilyDefinition.Census1976,
            ["2021"] = FamilyDefinition.Census2021,
        };

    public static IReadOnlyDictionary<string, RuleSet> Rules { get; } =
        new Dictionary<string, RuleSet> { ["full"] = RuleSet.Full, ["1979"] = RuleSet.Paper1979 };

    public static IReadOnlyDictionary<string, char> DecimalMarks { get; } =
        new Dictionary<string, char>
        {
            ["point"] = '.',
            ["comma"] = ',',
            ["."] = '.',
            [","] = ',',
        };

    public const string ScaleForm = "a positive number or a fraction, such as 0.05 or 4/80";
    public const string AgeGroupsForm =
        "the groups' lowest ages in rising order, such as 15,35,65, or the groups, such as 15-34,35-64,65+";

    public static double? Scale(string text)
    {
        var parts = Array.ConvertAll(text.Split('/'), part =>
            double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                ? number
                : double.NaN
        );
        var scale = parts switch
        {
            [var whole] => whole,
            [var top, var bottom] => top / bottom,
            _ => double.NaN,
        };
        return scale > 0 && double.IsFinite(scale) ? scale : null;
    }

    /// <summary>The lowest ages of groups that follow on from each other.</summary>
    public static IReadOnlyList<int>? AgeGroups(string text)
    {
        var parsed = Array.ConvertAll(text.Split(','), part => CellTypes.Age.Parse(part.Trim()));
        if (parsed.Contains(null))
            return null;
        var groups = Array.ConvertAll(parsed, group => group!.Value);
        if (
            !groups
                .Zip(groups[1..])
                .All(pair =>
                    pair.First.From == pair.First.To
                        ? pair.First.To < pair.Second.From
                        : pair.First.To + 1 == pair.Second.From
                )
        )
        {
            return null;
        }

        return
        [
            .. groups.Select(group => group.From),
            .. groups[^1] is { IsOpen: false } last && last.To > last.From ? [last.To + 1] : Array.Empty<int>(),
        ];
    }

    /// <summary>The characteristics of one table, joined by commas or stars.</summary>
    public static IReadOnlyList<string> Crossing(string text) =>
        [.. text.Split([',', '*'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Distinct()];

    public static IReadOnlyDictionary<string, T> Of<T>()
        where T : struct, Enum => Enum.GetValues<T>().ToDictionary(value => value.Code());
}
