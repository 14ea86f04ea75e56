using System.Collections.Frozen;
using System.Text.Json;

namespace FamilyEstimates.Domain;

/// <summary>The snake_case codes under which enumerations appear in files: <c>MaleLoneParent</c> is <c>male_lone_parent</c>.</summary>
internal static class Codes
{
    /// <summary>The code of a value. A set of flags with no name of its own is joined by bars.</summary>
    public static string Code<T>(this T value)
        where T : struct, Enum =>
        Table<T>.ByValue.TryGetValue(value, out var code)
            ? code
            : string.Join('|', value.ToString().Split(", ").Select(JsonNamingPolicy.SnakeCaseLower.ConvertName));

    public static T Parse<T>(string code)
        where T : struct, Enum => Table<T>.ByValue.First(entry => entry.Value == code).Key;

    private static class Table<T>
        where T : struct, Enum
    {
        public static readonly FrozenDictionary<T, string> ByValue = Enum.GetValues<T>()
            .ToFrozenDictionary(value => value, value => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString()));
    }
}
