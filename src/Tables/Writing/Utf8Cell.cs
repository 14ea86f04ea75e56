using System.Runtime.CompilerServices;
using System.Text;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>A cell that recurs on millions of rows, encoded once with its comma.</summary>
internal sealed class Utf8Cell
{
    /// <summary>Copying this many bytes, whatever the length, is one move with no branch to mispredict.</summary>
    public const int Short = 48;

    private readonly Padded start;

    public Utf8Cell(ReadOnlySpan<byte> cell)
    {
        Bytes = [.. cell, (byte)','];
        Length = Bytes.Length;
        Bytes.AsSpan(0, Math.Min(Length, Short)).CopyTo(start);
    }

    public static Utf8Cell Blank { get; } = new([]);

    public byte[] Bytes { get; }

    public int Length { get; }

    /// <summary>The first bytes, with zeros after them.</summary>
    public ReadOnlySpan<byte> Start => start;

    /// <summary>A user's text, with the quotes and the guard that <see cref="TableWriter"/> gives it.</summary>
    public static Utf8Cell OfText(string text)
    {
        if (text.Length == 0)
            return Blank;
        using MemoryStream cell = new();
        using (TableWriter table = new(cell))
            table.Text(text).End();
        return new(cell.ToArray().AsSpan(..^1));
    }

    public static Utf8Cell OfCode(string code) => new(Encoding.UTF8.GetBytes(code));

    /// <summary>The codes of an enumeration, by the number of their value.</summary>
    public static Utf8Cell[] Codes<T>(bool zeroIsBlank = false)
        where T : struct, Enum
    {
        var highest = Enum.GetValues<T>().Max(value => (int)(object)value);
        var cells = new Utf8Cell[highest + 1];
        for (var number = 0; number <= highest; number++)
            cells[number] = number == 0 && zeroIsBlank ? Blank : OfCode(((T)(object)number).Code());
        return cells;
    }

    [InlineArray(Short)]
    private struct Padded
    {
        private byte first;
    }
}
