using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

internal readonly record struct SortedRow(string Key, long Line, byte[] Bytes);

/// <summary>Sorts more rows than memory holds, through temporary files that vanish with the process.</summary>
internal static class RowSorter
{
    private const long RunBytes = 96L << 20;
    private const int RowOverhead = 100;

    private static readonly Comparer<SortedRow> Order = Comparer<SortedRow>.Create(ByKeyThenLine);

    /// <summary>The rows as lines of text, and the line that each had before.</summary>
    public static (Stream Rows, IEnumerable<long> Lines) Sort(IEnumerable<SortedRow> rows, long runBytes = RunBytes)
    {
        List<IEnumerable<SortedRow>> runs = [];
        List<SortedRow> run = [];
        var size = 0L;
        foreach (var row in rows)
        {
            run.Add(row);
            size += row.Bytes.Length + RowOverhead;
            if (size < runBytes)
                continue;
            runs.Add(Spill(run));
            run = [];
            size = 0;
        }

        run.Sort(Order);
        var text = TemporaryFile();
        BinaryWriter lines = new(TemporaryFile());
        foreach (var row in Merge([.. runs, run]))
        {
            text.Write(row.Bytes);
            text.WriteByte((byte)'\n');
            lines.Write(row.Line);
        }

        text.Position = 0;
        return (text, ReadBack(lines, reader => reader.ReadInt64()));
    }

    private static int ByKeyThenLine(SortedRow first, SortedRow second)
    {
        var byKey = NaturalOrder.Instance.Compare(first.Key, second.Key);
        return byKey != 0 ? byKey : first.Line.CompareTo(second.Line);
    }

    private static IEnumerable<SortedRow> Spill(List<SortedRow> run)
    {
        run.Sort(Order);
        BinaryWriter writer = new(TemporaryFile());
        foreach (var row in run)
        {
            writer.Write(row.Key);
            writer.Write(row.Line);
            writer.Write(row.Bytes.Length);
            writer.Write(row.Bytes);
        }

        return ReadBack(writer, reader => new SortedRow(
            reader.ReadString(),
            reader.ReadInt64(),
            reader.ReadBytes(reader.ReadInt32())
        ));
    }

    private static IEnumerable<T> ReadBack<T>(BinaryWriter writer, Func<BinaryReader, T> read)
    {
        using BinaryReader reader = new(writer.BaseStream);
        var end = reader.BaseStream.Position;
        reader.BaseStream.Position = 0;
        while (reader.BaseStream.Position < end)
            yield return read(reader);
    }

    private static IEnumerable<SortedRow> Merge(List<IEnumerable<SortedRow>> runs)
    {
        PriorityQueue<IEnumerator<SortedRow>, SortedRow> heads = new(Order);
        foreach (var run in runs.Select(run => run.GetEnumerator()).Where(run => run.MoveNext()))
            heads.Enqueue(run, run.Current);
        while (heads.TryDequeue(out var run, out var row))
        {
            yield return row;
            if (run.MoveNext())
                heads.Enqueue(run, run.Current);
        }
    }

    /// <summary>Readable by the user alone, since a roster is confidential.</summary>
    private static FileStream TemporaryFile()
    {
        using var whole = Interruption.Defer();
        var path = Path.GetTempFileName();
        FileStream file = new(
            path,
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.Delete,
            1 << 16,
            FileOptions.DeleteOnClose
        );
        if (!OperatingSystem.IsWindows())
            File.Delete(path);
        return file;
    }
}
