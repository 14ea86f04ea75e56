using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>Recognises a Parquet file and opens it as a table. It has no header line, so its lines are its rows.</summary>
internal static class ParquetInput
{
    /// <summary>The mark is followed by the first byte of a Thrift record, which no text has.</summary>
    public static bool IsParquet(InputFile file) =>
        TextBytes.Start(file.Open, 5).AsSpan().SequenceEqual("PAR1\u0015"u8);

    public static TableHeader HeaderOf(InputFile file) => HeaderOf(new ParquetTable(file));

    public static TableReader Open(InputFile file, ReadOptions options, string[] required)
    {
        ParquetTable table = new(file);
        if (table.Nested.Count > 0)
            options.Findings.Doubt(Messages.File.NestedColumns(file.Name, Names.Few(table.Nested)));
        var header = TableFile.Checked(HeaderOf(table), file.Name, required);
        return new(file.StoredAs(table), header, new() { Separator = ',' }, options with { DecimalMark = '.' });
    }

    private static TableHeader HeaderOf(ParquetTable table) => new(table.Names, 0, ',');
}
