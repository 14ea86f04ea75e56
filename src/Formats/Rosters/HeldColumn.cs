using System.Text;

namespace FamilyEstimates.Formats;

/// <summary>
/// A column of names held in memory. Each name is kept once, and a row takes one byte until there are over 255 of them.
/// </summary>
internal sealed class HeldColumn(int rows)
{
    private readonly Dictionary<string, int> numbers = new() { [""] = 0 };
    private readonly List<byte[]> names =
    [
        [],
    ];
    private byte[] narrow = new byte[rows];
    private int[]? wide;

    public ReadOnlySpan<byte> this[int row] => names[wide is null ? narrow[row] : wide[row]];

    public void Set(int row, string name)
    {
        if (!numbers.TryGetValue(name, out var number))
        {
            number = names.Count;
            numbers[name] = number;
            names.Add(Encoding.UTF8.GetBytes(name));
        }

        if (wide is null && number > byte.MaxValue)
        {
            wide = Array.ConvertAll(narrow, small => (int)small);
            narrow = [];
        }

        if (wide is null)
            narrow[row] = (byte)number;
        else
            wide[row] = number;
    }
}
