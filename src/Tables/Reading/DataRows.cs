using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using CsvHelper;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>Tells a table's rows of data from its empty rows and footnotes.</summary>
internal sealed partial class DataRows(TableReader table, TableHeader header)
{
    private readonly int namedColumns = header.Columns.Count(column => column.Name.Length > 0);
    private readonly int width = header.Columns.Count;
    private (long Line, string Text)? footnote;

    /// <summary>Whether the footnotes have begun, so that no more data may come.</summary>
    public bool HaveEnded => footnote is not null;

    public static bool IsBlank(CsvReader csv) =>
        Enumerable.Range(0, csv.FieldCount).All(i => csv.GetSpan(i).Trim(" \t"u8).IsEmpty);

    /// <summary>A full row that starts with a digit needs no closer look.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsData(CsvReader csv)
    {
        var mayBeFull = csv.FieldCount == width && namedColumns == width && !HaveEnded;
        if (mayBeFull && csv.GetSpan(0) is [>= (byte)'0' and <= (byte)'9', ..] && !csv.IsEmpty(width - 1))
            return true;
        return IsDataByItsCells(csv);
    }

    [GeneratedRegex(
        @"^([#*†]|\(\w{1,2}\)|\d{1,2}[.)]\s+\p{L}|(sources?|notes?|footnotes?|renvois?|remarques?|symbol|légende)\b)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NoteMark();

    /// <summary>
    /// Prose that fills few cells is a footnote, unless data follow it: a subheading may carry meaning, so it is
    /// refused.
    /// </summary>
    private bool IsDataByItsCells(CsvReader csv)
    {
        var filled = 0;
        var stray = -1;
        for (var i = 0; i < csv.FieldCount; i++)
        {
            if (csv.GetSpan(i).Trim(" \t\u001A"u8).IsEmpty)
                continue;
            filled++;
            if (IsUnderNoHeader(i))
                stray = i;
        }

        if (filled == 0)
            return PassOver(Reasons.Blank);
        if (header.Line > 0 && (filled < namedColumns || filled <= 3) && IsNote(csv, filled))
            return PassOver(Reasons.Footnote);
        RefuseEarlierFootnote();
        if (stray < 0)
            return true;
        table.Options.Findings.Refuse(
            table.Source,
            $"{stray + 1}",
            Messages.Table.CellUnderNoHeader(Fault.Quote(TextBytes.Decode(csv.GetSpan(stray)))),
            Messages.Table.QuoteTheSeparator(namedColumns)
        );
        return false;
    }

    private bool PassOver(Phrase reason)
    {
        table.Tally.LeaveOut(reason);
        return false;
    }

    private bool IsUnderNoHeader(int cell) =>
        cell >= width || (header.Columns[cell].Name.Length == 0 && cell > 0 && header.Line > 0 && cell >= namedColumns);

    private void RefuseEarlierFootnote()
    {
        if (footnote is not var (line, text))
            return;
        var found = Messages.Table.TextAmongRows(Fault.Quote(text));
        table.Options.Findings.Refuse(new(table.FileName, line), null, found, Messages.Table.NotesGoAround);
        footnote = null;
    }

    private bool IsNote(CsvReader csv, int filled)
    {
        var first = TextBytes.Decode(csv.GetSpan(0)).Trim();
        if (Symbols.IsError(first) || (first is ['#', ..] && Symbols.IsMissing(first)))
            return false;
        var hasNumber = Enumerable.Range(1, csv.FieldCount - 1).Any(i => NumberReader.LooksLikeNumber(csv.GetSpan(i)));
        var prose = first.Any(char.IsLetter) && first.Contains(' ', StringComparison.Ordinal);
        var readsAsNote = prose && (2 * filled <= namedColumns + 1 || first.Contains(':', StringComparison.Ordinal));
        var marked = NoteMark().IsMatch(first) && (!hasNumber || readsAsNote);
        var continued = footnote is not null && !hasNumber && filled < namedColumns;
        if (!marked && !continued)
        {
            if (hasNumber || !prose || filled > 2 || filled == namedColumns)
                return false;
            table.Options.Findings.Doubt(
                Messages.Table.TakenForFootnote(table.FileName, table.Line, Fault.Quote(first))
            );
        }

        if (!first.StartsWith('#'))
            footnote ??= (table.Line, first);
        return true;
    }
}
