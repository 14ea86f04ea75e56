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

    public static Phrase ScaleForm => Messages.Choice.ScaleForm;

    public static Phrase AgeGroupsForm => Messages.Choice.AgeGroupsForm;

    public static double? Scale(string text)
    {
        var parts = Array.ConvertAll(text.Split('/'), NumberOrNaN);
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
        if (!groups.Zip(groups[1..]).All(pair => Follows(pair.Second, pair.First)))
            return null;
        var lowestAges = groups.Select(group => group.From).ToList();
        var last = groups[^1];
        if (!last.IsOpen && last.To > last.From)
            lowestAges.Add(last.To + 1);
        return lowestAges;
    }

    /// <summary>The characteristics of one table, joined by commas or stars.</summary>
    public static IReadOnlyList<string> Crossing(string text) =>
        [.. text.Split([',', '*'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Distinct()];

    public static IReadOnlyDictionary<string, T> Of<T>()
        where T : struct, Enum => Enum.GetValues<T>().ToDictionary(value => value.Code());

    private static double NumberOrNaN(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    /// <summary>A single age is only a group's lowest, so any later age may follow it.</summary>
    private static bool Follows(AgeGroup group, AgeGroup before) =>
        before.From == before.To ? before.To < group.From : before.To + 1 == group.From;
}
