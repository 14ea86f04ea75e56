using System.Text;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Storage;

/// <summary>One field of a roster, found through the layout.</summary>
internal sealed class RosterField
{
    private readonly TableReader table;
    private readonly Column[] columns;
    private readonly Column? single;
    private readonly byte[] constant;

    public RosterField(TableReader table, RosterLayout layout, string name, bool required)
    {
        (this.table, Source) = (table, layout[name]);
        columns = [.. Source.Columns.Select(column => (required || layout.Maps(name)) && Source.Constant is null ? table.Required(column) : table.Optional(column)).OfType<Column>()];
        single = columns is [var only] ? only : null;
        constant = Encoding.UTF8.GetBytes(Source.Constant ?? "");
        Name = columns.Length > 0 ? string.Join('+', columns.Select(column => column.Name)) : name;
    }

    public FieldSource Source { get; }

    public string Name { get; }

    public Column? Column => single;

    public bool IsPresent => columns.Length > 0 || Source.Constant is not null;

    /// <summary>The field's bytes in the current row. Several columns are joined by hyphens.</summary>
    public ReadOnlySpan<byte> Bytes =>
        single is not null ? table.Bytes(single) : columns.Length == 0 ? constant : Encoding.UTF8.GetBytes(string.Join('-', columns.Select(table.Text)));

    public string Text => SpreadsheetText.Unguard(TextBytes.Decode(Bytes)).Trim();

    /// <summary>A cache of the field as a name, such as a region. Blank is null.</summary>
    public CellCache<string?> Names() => new(text => text.Length == 0 ? null : Source.Translate(text) ?? text);

    public Fault Fault(string expected) => new(table.Source, Name, Domain.Fault.Quote(Text), expected);
}

/// <summary>A roster field with a fixed set of values. A blank is missing; anything else that is not understood is a fault.</summary>
internal sealed class CodedField<T>(RosterField field, CellType<T> type)
    where T : struct
{
    private readonly CellCache<(T? Value, bool IsBad)> cache = new(code =>
        (field.Source.Translate(code) ?? (IsMissing(code) ? "" : null)) is not { } text ? (null, true)
        : type.Parse(text) is { } value ? (value, false)
        : (null, !IsMissing(text)));

    public T? Read(List<Fault> unreadable)
    {
        var (value, isBad) = cache[field.Bytes];
        if (isBad)
        {
            unreadable.Add(field.Fault(field.Source.Translate(field.Text) is { } text
                ? type.Expected(text)
                : $"a code that the layout lists: {string.Join(", ", field.Source.Codes.Keys.Take(20))}"));
        }

        return value;
    }

    private static bool IsMissing(string text) => text is "" or "NA" or ".";
}
