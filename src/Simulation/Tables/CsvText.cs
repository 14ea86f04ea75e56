using System.Globalization;
using System.Text;

namespace FamilyEstimates.Simulation;

/// <summary>
/// CSV text built row by row. No simulated value needs quoting; null is a blank, and an enum is its lower-case name.
/// </summary>
internal sealed class CsvText(string header)
{
    private readonly StringBuilder _text = new(header + "\n");

    public void Add(params ReadOnlySpan<object?> values)
    {
        foreach (var value in values)
        {
            var field = Convert.ToString(value, CultureInfo.InvariantCulture);
            _text.Append(value is Enum ? field!.ToLowerInvariant() : field).Append(',');
        }

        _text[^1] = '\n';
    }

    public override string ToString() => _text.ToString();
}
