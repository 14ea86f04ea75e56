using System.Globalization;
using System.Text.Json;

namespace FamilyEstimates.Store;

/// <summary>A setting as the store keeps it: text, a number, a truth or a list of them.</summary>
internal static class SettingJson
{
    public static string Write(object value) =>
        value switch
        {
            List<object> items => $"[{string.Join(',', items.Select(Write))}]",
            string text => $"\"{JsonEncodedText.Encode(text)}\"",
            bool truth => truth ? "true" : "false",
            double number when !double.IsFinite(number) => Write(number.ToString(CultureInfo.InvariantCulture)),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    public static object Read(string json) => Read(JsonElement.Parse(json));

    private static object Read(JsonElement json) =>
        json.ValueKind switch
        {
            JsonValueKind.Array => json.EnumerateArray().Select(Read).ToList(),
            JsonValueKind.String => json.GetString()!,
            JsonValueKind.Number => json.GetDouble(),
            _ => json.GetBoolean(),
        };
}
