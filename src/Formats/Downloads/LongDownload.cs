using System.Globalization;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads the full-table and database-loading shapes, which have one row for each cell.</summary>
internal sealed class LongDownload
{
    private static readonly CellType<int> Scalar = new(
        text => Vocabulary.Code("scalar", text) is { } power ? int.Parse(power, CultureInfo.InvariantCulture) : null,
        _ => Messages.Download.ScalarFactor
    );

    private readonly CellCache<string> labels = new(text => text);
    private readonly CellCache<int?> powers = new(Scalar.Parse);
    private readonly CellCache<int> powersOfUnits = new(Measures.PowerOf);
    private readonly TableReader table;
    private readonly Column period;
    private readonly Column value;
    private readonly List<Column> dimensions;
    private readonly Column? geography;
    private readonly Column? unit;
    private readonly Column? status;
    private readonly Column? symbol;
    private readonly Column? factor;
    private readonly Column? power;

    private LongDownload(TableReader table)
    {
        this.table = table;
        var named = table.Header.Columns.Where(column => column.Name.Length > 0);
        var columns = named.ToLookup(column => Vocabulary.Code("download", column.Name));
        period = table.Required("ref_date");
        value = table.Required("value");
        dimensions = [.. columns[null]];
        geography = columns["geography"].FirstOrDefault();
        unit = columns["unit"].FirstOrDefault();
        status = columns["status"].FirstOrDefault();
        symbol = columns["symbol"].FirstOrDefault();
        factor = columns["scalar_factor"].FirstOrDefault();
        power = columns["scalar_id"].FirstOrDefault();
        table.ColumnUse.Use(dimensions, Messages.Reading.Dimension);
        table.ColumnUse.Use([geography], "region");
        table.ColumnUse.Use([unit, status, symbol, factor, power], Messages.Reading.Qualifier);
    }

    public static Download Read(InputFile file, ReadOptions options)
    {
        using var table = TableFile.Open(file, options, "ref_date", "value");
        LongDownload reader = new(table);
        return new(file.Name, reader.dimensions.ConvertAll(column => column.Name), table.Rows(reader.ReadCell));
    }

    private DownloadCell ReadCell()
    {
        var scale = PowerOfTen();
        var missing = MissingSymbol();
        var figure = missing is null ? NumberReader.Scale(table.Number(value, NumberKind.Any), scale) : double.NaN;
        var mark = missing ?? (Label(status) + Label(symbol));
        string[] members = [.. dimensions.Select(Label)];
        return new(Label(period), Label(geography), members, Label(unit), figure, mark, table.Line);
    }

    /// <summary>The factor is given twice, as a word and as a power of ten, and the unit may repeat it. It is applied once.</summary>
    private int PowerOfTen()
    {
        var byWord = PowerIn(factor);
        var byPower = PowerIn(power);
        if (byWord is not null && byPower is not null && byWord != byPower)
            table.Refuse(power!, Messages.Download.SameScale(byWord, factor!.Name));
        var stated = byPower ?? byWord ?? 0;
        return stated > 0 || unit is null ? stated : powersOfUnits[table.Bytes(unit)];
    }

    /// <summary>The symbol that says why the row has no figure, or null if it has one.</summary>
    private string? MissingSymbol()
    {
        var mark = Label(status);
        if (Symbols.Meaning(mark) is not null)
            return mark;
        var text = Label(value);
        if (text == "")
            return "..";
        return Symbols.Meaning(text) is null ? null : text;
    }

    private string Label(Column? column) => column is null ? "" : labels[table.Bytes(column)];

    private int? PowerIn(Column? column) =>
        Label(column) == "" ? null : powers[table.Bytes(column!)] ?? table.Value(column!, Scalar);
}
