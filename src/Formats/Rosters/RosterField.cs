using System.Buffers;
using System.Text;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>One field of a roster, found through the layout.</summary>
internal sealed class RosterField
{
    private readonly TableReader table;
    private readonly Column[] columns;
    private readonly Column? single;
    private readonly byte[] constant;
    private readonly CellCache<byte[]>? cuts;
    private readonly HouseholdRow? householdRow;
    private readonly HeldColumn? held;
    private readonly ArrayBufferWriter<byte> joined = new();

    /// <summary>A field of a table, whose source has been settled.</summary>
    public RosterField(TableReader table, FieldSource source, string name, bool required)
    {
        this.table = table;
        Source = source;
        var mustBeInFile = (required || source.IsPromised) && source.Constant is null;
        if (mustBeInFile && source.Place == FieldPlace.Neither)
            throw new InvalidInputException(Absence(table, source, name));
        columns = [.. source.Columns.Select(table.Optional).OfType<Column>()];
        table.ColumnUse.Use(columns, name);
        cuts = source.Cut is not null && columns.Length > 0 ? new(Cut) : null;
        single = columns is [var only] && cuts is null ? only : null;
        constant = Encoding.UTF8.GetBytes(source.Constant ?? "");
        IsPresent = columns.Length > 0 || source.Constant is not null;
        Name = columns.Length > 0 ? string.Join('+', columns.Select(column => column.Name)) : name;
    }

    /// <summary>A field that the roster's rows take from the household file. A weight has no held column.</summary>
    public RosterField(TableReader table, FieldSource source, HouseholdRow row, HeldColumn? held)
    {
        this.table = table;
        Source = source;
        columns = [];
        constant = [];
        householdRow = row;
        this.held = held;
        IsPresent = true;
        Name = $"{string.Join('+', source.Columns)} ({row.File.Name})";
    }

    public FieldSource Source { get; }

    public string Name { get; }

    public Column? Column => single;

    public bool IsPresent { get; }

    /// <summary>The field's bytes in the current row. Several columns are joined by hyphens.</summary>
    public ReadOnlySpan<byte> Bytes => single is not null ? table.Bytes(single) : Composed();

    public string Text => SpreadsheetText.Unguard(TextBytes.Decode(Bytes)).Trim();

    /// <summary>A cache of the field as a name, such as a region. A missing value or an error is null.</summary>
    public CellCache<string?> Names() => new(text => Source.LacksValue(text) ? null : Source.Translate(text) ?? text);

    /// <summary>A cache of the field as a name, in which only a blank is null.</summary>
    public CellCache<string?> Spellings() => new(text => text.Length == 0 ? null : Source.Translate(text) ?? text);

    /// <summary>Whether the current row has a spreadsheet's error in this field.</summary>
    public bool IsError() => Bytes is [(byte)'#', ..] && Symbols.IsError(Text);

    /// <summary>Whether one of several joined columns spells a missing value or an error.</summary>
    public bool LacksPart() =>
        columns.Length > 1 && columns.Select(table.Text).Any(part => part.Length > 0 && Source.LacksValue(part));

    public Fault Fault(Phrase expected) => new(table.Source, Name, Domain.Fault.Quote(Text), expected);

    private static Fault Absence(TableReader table, FieldSource source, string name)
    {
        var lacking = source.Wanted.FirstOrDefault(names => !table.Header.Has(names));
        var fault = table.Header.Lacks(table.FileName, lacking ?? source.Wanted.FirstOrDefault(name));
        if (!RosterLayout.HouseholdFields.Contains(name))
            return fault;
        return new(
            fault.Source,
            fault.Column,
            fault.FoundWords,
            Messages.Roster.OrInHouseholdFile(fault.ExpectedWords)
        );
    }

    private ReadOnlySpan<byte> Composed()
    {
        if (columns.Length == 0)
            return held is null ? constant : held[householdRow!.Index];
        var whole = columns is [var only] ? table.Bytes(only) : Joined();
        return cuts is null ? whole : cuts[whole];
    }

    /// <summary>The bytes last until the field is next read.</summary>
    private ReadOnlySpan<byte> Joined()
    {
        joined.ResetWrittenCount();
        foreach (var column in columns)
        {
            var part = table.Bytes(column);
            var isNumber = !part.ContainsAnyExceptInRange((byte)'0', (byte)'9');
            joined.Write(isNumber ? part : Encoding.UTF8.GetBytes(table.Text(column)));
            joined.Write("-"u8);
        }

        return joined.WrittenSpan[..^1];
    }

    private byte[] Cut(string cell)
    {
        var cut = Source.Cut!;
        if (cut.Of(cell) is { } part)
            return Encoding.UTF8.GetBytes(part);
        var expected =
            cut.Lengths.Count > 0
                ? Messages.Roster.CodeOfLength(Phrase.OneOf(cut.Lengths.Select(length => $"{length}")))
                : Messages.Roster.CodeOfAtLeast(cut.Characters.Last);
        table.Options.Findings.Refuse(table.Source, Name, Domain.Fault.Quote(cell), expected);
        return Encoding.UTF8.GetBytes(cell);
    }
}
