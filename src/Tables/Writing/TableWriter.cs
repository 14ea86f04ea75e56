using CsvHelper;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>
/// Writes output CSV: UTF-8, commas, decimal points and full precision. An undefined number is an empty cell.
/// </summary>
internal sealed class TableWriter(Stream stream) : IDisposable
{
    private static readonly CsvWriterOptions Format = new() { NewLine = "\n", BufferSize = 1 << 14 };

    private readonly CsvWriter csv = CsvWriter.Create(stream, Format, leaveOpen: true);

    public TableWriter Text(string? text)
    {
        var padded = text is { Length: > 0 } && (char.IsWhiteSpace(text[0]) || char.IsWhiteSpace(text[^1]));
        if (padded)
            csv.WriteField(SpreadsheetText.Guard(text!), CsvQuoting.Always);
        else
            csv.WriteField(SpreadsheetText.Guard(text ?? ""));
        return this;
    }

    /// <summary>A code of famest's own, which needs no guard.</summary>
    public TableWriter Code(ReadOnlySpan<byte> code)
    {
        csv.WriteField(code);
        return this;
    }

    public TableWriter Whole(long? number)
    {
        if (number is { } value)
            csv.WriteField(value);
        else
            Blank();
        return this;
    }

    public TableWriter Number(double? number)
    {
        if (number is { } value && double.IsFinite(value))
            csv.WriteField(value == 0 ? 0 : value);
        else
            Blank();
        return this;
    }

    public TableWriter Blank(int cells = 1)
    {
        for (var i = 0; i < cells; i++)
            csv.WriteField(ReadOnlySpan<byte>.Empty);
        return this;
    }

    /// <summary>A whole row of texts, numbers and nulls. A phrase is written in English, as codes are.</summary>
    public void Row(params IEnumerable<object?> cells)
    {
        foreach (var cell in cells)
        {
            if (cell is null or string or Phrase)
                Text(cell?.ToString());
            else
                Number(Convert.ToDouble(cell, null));
        }
        End();
    }

    public void End() => csv.EndRecord();

    public void Dispose() => csv.Dispose();
}
