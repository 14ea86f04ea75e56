using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>Counts what one reader meets in a table or in a block of it. Its size does not grow with the rows.</summary>
internal sealed class RowTally
{
    private readonly Dictionary<Phrase, long> leftOut = [];

    /// <summary>All the rows but the header.</summary>
    public long Read { get; set; }

    public bool HasDecimalPoint { get; private set; }

    public bool HasDecimalComma { get; private set; }

    /// <summary>Whether there is any row besides titles, blanks and footnotes.</summary>
    public bool HasData =>
        Read
        > new[] { Reasons.Title, Reasons.Blank, Reasons.Footnote }.Sum(reason => leftOut.GetValueOrDefault(reason));

    public IReadOnlyList<RowsLeftOut> Omissions => [.. leftOut.Select(rows => new RowsLeftOut(rows.Key, rows.Value))];

    public void LeaveOut(Phrase reason, long rows = 1) => leftOut[reason] = leftOut.GetValueOrDefault(reason) + rows;

    /// <summary>Notes a number that was written with no mark but a point.</summary>
    public void NotePoint(double value) => HasDecimalPoint = HasDecimalPoint || value != Math.Floor(value);

    /// <summary>In a number with a fraction, the last mark is the decimal one.</summary>
    public void NoteMark(ReadOnlySpan<byte> cell, double value)
    {
        if (value == Math.Floor(value) || double.IsNaN(value))
            return;
        var mark = cell.LastIndexOfAny((byte)'.', (byte)',');
        HasDecimalPoint |= mark >= 0 && cell[mark] == '.';
        HasDecimalComma |= mark >= 0 && cell[mark] == ',';
    }

    public void Add(RowTally block)
    {
        Read += block.Read;
        HasDecimalPoint |= block.HasDecimalPoint;
        HasDecimalComma |= block.HasDecimalComma;
        foreach (var (reason, rows) in block.leftOut)
            LeaveOut(reason, rows);
    }
}
