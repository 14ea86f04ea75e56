using System.Globalization;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads the full-table and database-loading shapes, which have one row for each cell.</summary>
internal static class LongDownload
{
    private static readonly CellType<int> Scalar = new(
        text => Vocabulary.Code("scalar", text) is { } power ? int.Parse(power, CultureInfo.InvariantCulture) : null,
        _ => "a scalar factor, such as units or thousands"
    );

    public static Download Read(InputFile file, ReadOptions options)
    {
        using var table = TableFile.Open(file, options, "ref_date", "value");
        var columns = table
            .Header.Columns.Where(column => column.Name.Length > 0)
            .ToLookup(column => Vocabulary.Code("download", column.Name));
        var period = table.Required("ref_date");
        var value = table.Required("value");
        var dimensions = columns[null].ToList();
        var geography = Named("geography");
        var unit = Named("unit");
        var status = Named("status");
        var symbol = Named("symbol");

        // The factor is given twice, as a word and as a power of ten. It is applied once.
        var factor = Named("scalar_factor");
        var power = Named("scalar_id");
        CellCache<string> labels = new(text => text);
        CellCache<int?> powers = new(Scalar.Parse);
        return new(
            file.Name,
            dimensions.ConvertAll(column => column.Name),
            table.Rows(() =>
            {
                var byWord = Power(factor);
                var byPower = Power(power);
                if (byWord is not null && byPower is not null && byWord != byPower)
                    table.Refuse(power!, $"{byWord}, which is what {factor!.Name} says");
                var mark = Label(status) + Label(symbol);
                var reason = new[] { Label(status), Label(value) }.FirstOrDefault(text =>
                    Symbols.Meaning(text) is not null
                )
                    ?? (Label(value) == "" ? ".." : null);
                var figure = reason is null
                    ? NumberReader.Scale(table.Number(value, NumberKind.Any), byPower ?? byWord ?? 0)
                    : double.NaN;
                return new DownloadCell(
                    Label(period),
                    Label(geography),
                    [.. dimensions.Select(Label)],
                    Label(unit),
                    figure,
                    reason ?? mark,
                    table.Line
                );
            })
        );

        Column? Named(string code) => columns[code].FirstOrDefault();

        string Label(Column? column) => column is null ? "" : labels[table.Bytes(column)];

        int? Power(Column? column) =>
            Label(column) == "" ? null : powers[table.Bytes(column!)] ?? table.Value(column!, Scalar);
    }
}
