using System.Text.Json;

namespace FamilyEstimates.Domain;

/// <summary>The snake_case codes under which enumerations appear in files: <c>MaleLoneParent</c> is <c>male_lone_parent</c>.</summary>
internal static class Codes
{
    /// <summary>The code of a value. A set of flags with no name of its own is joined by bars.</summary>
    public static string Code<T>(this T value)
        where T : struct, Enum => Of<T>.Table.Find((int)(object)value) ?? Spelt(value);

    public static T Parse<T>(string code)
        where T : struct, Enum => (T)(object)Of<T>.Table.NumberOf(code);

    private static string Spelt(Enum value) =>
        string.Join('|', value.ToString().Split(", ").Select(JsonNamingPolicy.SnakeCaseLower.ConvertName));

    private static class Of<T>
    {
        public static readonly CodeTable Table = new(typeof(T));
    }

    /// <summary>Not generic, since a generic table would be compiled anew for each enumeration as a run starts.</summary>
    private sealed class CodeTable
    {
        private readonly Dictionary<int, string> codes = [];

        public CodeTable(Type enumeration)
        {
            foreach (int number in Enum.GetValuesAsUnderlyingType(enumeration))
                codes[number] = Spelt((Enum)Enum.ToObject(enumeration, number));
        }

        public string? Find(int number) => codes.TryGetValue(number, out var code) ? code : null;

        public int NumberOf(string code) => codes.First(entry => entry.Value == code).Key;
    }
}
