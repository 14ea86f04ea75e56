using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>
/// Reads numbers with either decimal mark and any thousands separator. Where one such as 1,234 can be read both ways,
/// the other numbers of its column decide; if they do not, it is refused.
/// </summary>
internal sealed partial class NumberReader(TableReader table)
{
    private static readonly SearchValues<byte> NumberBytes = SearchValues.Create("0123456789.,- %"u8);

    private readonly Dictionary<int, char?> marks = [];
    private readonly bool pointIsDecimal = table.Options.DecimalMark is { } mark
        ? mark == '.'
        : table.Header.Separator is ',' or ' ';

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public static bool LooksLikeNumber(ReadOnlySpan<byte> cell) =>
        cell.ContainsAnyInRange((byte)'0', (byte)'9') && !cell.ContainsAnyExcept(NumberBytes);

    /// <summary>Reads a text that is all one plain number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryPlain(ReadOnlySpan<byte> text, out double value, out int decimals) =>
        ReadPlain(text, out value, out decimals) == text.Length && !text.IsEmpty;

    /// <summary>
    /// Reads digits with at most one point, after a minus sign if there is one, and gives the bytes that they take, or
    /// 0. Fifteen digits and a power of ten are both exact, so one division rounds right.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ReadPlain(ReadOnlySpan<byte> text, out double value, out int decimals)
    {
        var sign = text is [(byte)'-', ..] ? 1 : 0;
        var digits = 0L;
        var at = sign;
        for (; (uint)at < (uint)text.Length && (uint)(text[at] - '0') <= 9; at++)
            digits = (digits * 10) + (text[at] - '0');
        var whole = at - sign;
        decimals = 0;
        if ((uint)at < (uint)text.Length && text[at] == '.')
        {
            for (at++; (uint)at < (uint)text.Length && (uint)(text[at] - '0') <= 9; at++, decimals++)
                digits = (digits * 10) + (text[at] - '0');
        }

        var isExact = (uint)(whole + decimals - 1) < 15;
        value = isExact ? digits / PowersOfTen[decimals] * (1 - (2 * sign)) : 0;
        return isExact ? at : 0;
    }

    /// <summary>The number in a cell. Otherwise NaN, with what was expected.</summary>
    public double Read(Column column, NumberKind kind, out Phrase? expected)
    {
        expected = null;
        if (!TryRead(table.Bytes(column), out var value))
        {
            value = Interpret(table.Text(column), column, kind, ref expected);
            table.Tally.NoteMark(table.Bytes(column), value);
        }

        if (kind.Allows(value))
            return value;
        expected ??= kind.ExpectedInPlaceOf(value);
        return double.NaN;
    }

    /// <summary>Reads a cell that holds a plain number, which can be read only one way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead(ReadOnlySpan<byte> cell, out double value)
    {
        if (!TryPlain(cell, out value, out var decimals) || (decimals == 3 && !pointIsDecimal))
            return false;
        table.Tally.NotePoint(value);
        return true;
    }

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex ReadsBothWays();

    [GeneratedRegex(@"^[+-]?(([0-9]+|[1-9][0-9]{0,2}([ ,'][0-9]{3})+)(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]{1,3})?$")]
    private static partial Regex WithDecimalPoint();

    /// <summary>Multiplies by a power of ten in decimal, so that 1.1 thousands is exactly 1100.</summary>
    public static double Scale(double value, int power) =>
        power == 0 || !double.IsFinite(value)
            ? value
            : double.Parse(
                $"{value.ToString("0.#################", CultureInfo.InvariantCulture)}e{power}",
                CultureInfo.InvariantCulture
            );

    public static string Tidy(string text) =>
        text.Replace('\u00A0', ' ')
            .Replace('\u202F', ' ')
            .Replace('\u2009', ' ')
            .Replace('−', '-')
            .Replace('’', '\'')
            .Trim();

    public static double? Parse(string text, char mark, int shift = 0)
    {
        if (mark == ',')
            text = text.Replace(',', '\0').Replace('.', ',').Replace('\0', '.');
        if (!WithDecimalPoint().IsMatch(text) || (shift != 0 && text.AsSpan().ContainsAny('e', 'E')))
            return null;
        var plain = string.Concat(text.Where(letter => letter is not (' ' or ',' or '\'')));
        return double.Parse(shift == 0 ? plain : $"{plain}e{shift}", NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    private double Interpret(string cell, Column column, NumberKind kind, ref Phrase? expected)
    {
        var text = Tidy(cell);
        if (Symbols.Meaning(text) is { } meaning)
        {
            expected = Messages.Cell.MarkIsNotZero(kind.Expected, meaning);
            return double.NaN;
        }

        if (Symbols.IsError(text))
        {
            expected = Messages.Cell.BrokenFormula(kind.Expected);
            return double.NaN;
        }

        if (text.EndsWith('%') && kind.Most == 1)
            return Parse(text[..^1].TrimEnd().Replace(',', '.'), '.', -2) ?? double.NaN;
        if (!ReadsBothWays().IsMatch(text))
            return Parse(text, '.') ?? Parse(text, ',') ?? double.NaN;

        if (MarkOfAmbiguous(text, column, kind) is { } mark)
            return Parse(text, mark) ?? double.NaN;
        expected = Messages.Cell.AmbiguousNumber(Messages.Cell.StateDecimalMark);
        return double.NaN;
    }

    /// <summary>
    /// English and French never group thousands with a point, so 1.234 is in doubt only as a count outside a plain CSV
    /// file.
    /// </summary>
    private char? MarkOfAmbiguous(string text, Column column, NumberKind kind)
    {
        var hasPoint = text.Contains('.', StringComparison.Ordinal);
        if (kind.Most == 1)
            return hasPoint ? '.' : ',';
        if (table.Options.DecimalMark is { } stated)
            return stated;
        if (hasPoint && pointIsDecimal)
            return '.';
        if (MarkOf(column) is { } shown)
            return shown;
        return hasPoint && !kind.IsCount ? '.' : null;
    }

    /// <summary>
    /// The decimal mark that the column's other numbers show, if they agree. It costs one more pass over the file.
    /// </summary>
    private char? MarkOf(Column column)
    {
        if (marks.TryGetValue(column.Index, out var known))
            return known;
        HashSet<char> shown = [];
        using var again = table.Reopen();
        while (shown.Count < 2 && again.Next())
        {
            var text = Tidy(again.Text(column));
            var point = Parse(text, '.') is not null;
            var comma = Parse(text, ',') is not null;
            if (point != comma)
                shown.Add(point ? '.' : ',');
        }

        marks[column.Index] = shown.Count == 1 ? shown.First() : null;
        return marks[column.Index];
    }
}
