using System.Text;

namespace FamilyEstimates.Tables;

internal enum TableFormat
{
    Csv,
    Parquet,
}

internal enum ColumnType
{
    Text,
    Whole,
    Number,
}

/// <summary>A table too large to hold, which is written from batches of whole CSV rows whatever its own format.</summary>
internal interface ILargeTable : IDisposable
{
    void Append(ReadOnlySpan<byte> rows);

    void Finish();
}

internal static class LargeTable
{
    public static ILargeTable Start(
        Stream file,
        TableFormat format,
        string[] columns,
        Func<string, ColumnType> typeOf
    ) => format == TableFormat.Csv ? new Csv(file, columns) : Parquet(file, columns, typeOf);

    // A method of its own, so that the library is loaded only when it is used.
    private static ILargeTable Parquet(Stream file, string[] columns, Func<string, ColumnType> typeOf) =>
        new ParquetOutput(file, columns, typeOf);

    private sealed class Csv : ILargeTable
    {
        private readonly Stream file;

        public Csv(Stream file, string[] columns)
        {
            this.file = file;
            file.Write(Encoding.UTF8.GetBytes(string.Join(',', columns) + "\n"));
        }

        public void Append(ReadOnlySpan<byte> rows) => file.Write(rows);

        public void Finish() { }

        public void Dispose() { }
    }
}
