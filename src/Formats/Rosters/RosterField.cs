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

    public RosterField(TableReader table, RosterLayout layout, string name, bool required)
    {
        this.table = table;
        Source = layout[name];
        var mustBeInFile = (required || layout.Maps(name)) && Source.Constant is null;
        var found = Source.Columns.Select(column => mustBeInFile ? table.Required(column) : table.Optional(column));
        columns = [.. found.OfType<Column>()];
        table.ColumnUse.Use(columns, name);
        single = columns is [var only] ? only : null;
        constant = Encoding.UTF8.GetBytes(Source.Constant ?? "");
        IsPresent = columns.Length > 0 || Source.Constant is not null;
        Name = columns.Length > 0 ? string.Join('+', columns.Select(column => column.Name)) : name;
    }

    public FieldSource Source { get; }

    public string Name { get; }

    public Column? Column => single;

    public bool IsPresent { get; }

    /// <summary>The field's bytes in the current row. Several columns are joined by hyphens.</summary>
    public ReadOnlySpan<byte> Bytes => single is not null ? table.Bytes(single) : Joined();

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

    private byte[] Joined() =>
        columns.Length == 0 ? constant : Encoding.UTF8.GetBytes(string.Join('-', columns.Select(table.Text)));
}
