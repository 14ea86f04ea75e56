using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Some characters of a line or of a cell, counted from 1.</summary>
internal sealed record CharacterRange(int First, int Last)
{
    /// <summary>Reads "5-12" or "7".</summary>
    public static CharacterRange? Parse(string text)
    {
        var ends = text.Split('-');
        if (ends.Length > 2 || !int.TryParse(ends[0], out var first) || !int.TryParse(ends[^1], out var last))
            return null;
        return first >= 1 && last >= first && last <= Limits.LineBytes ? new(first, last) : null;
    }
}

/// <summary>Cuts a field from a longer cell, such as a state from the code of a municipality.</summary>
/// <param name="Characters">The characters to keep.</param>
/// <param name="Lengths">The lengths that the whole cell may have, shortest first, if they are known.</param>
internal sealed record CellCut(CharacterRange Characters, IReadOnlyList<int> Lengths)
{
    /// <summary>The field, or null if the cell is too short or of no declared length. A missing value stays whole.</summary>
    public string? Of(string cell)
    {
        if (!Symbols.IsValue(cell))
            return cell;
        var whole = WithLeadingZeros(cell);
        var fits = Lengths.Count == 0 || Lengths.Contains(whole.Length);
        return fits && whole.Length >= Characters.Last ? whole[(Characters.First - 1)..Characters.Last] : null;
    }

    /// <summary>A program that takes a code for a number drops its zeros, which would shift the cut.</summary>
    private string WithLeadingZeros(string cell)
    {
        var digits = Spelling.WithoutPointZero(cell);
        if (!digits.All(char.IsAsciiDigit))
            return cell;
        return digits.PadLeft(Lengths.FirstOrDefault(length => length >= digits.Length), '0');
    }
}
