using System.Globalization;

namespace FamilyEstimates.Tables;

/// <summary>A setting's value (text, a number, a truth or a list of them) and its line.</summary>
internal sealed record Setting(object Value, long Line)
{
    public override string ToString() => Show(Value);

    public static string Show(object value) =>
        value switch
        {
            List<object> items => $"[{string.Join(", ", items.Select(Show))}]",
            string text => $"\"{text}\"",
            bool truth => truth ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };
}
