using System.Globalization;
using System.Runtime.CompilerServices;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// The columns replicate_1 to replicate_N of a table. They are most of a survey's bytes and only heads' rows need them,
/// so a row's cells are kept as bytes and read when asked for.
/// </summary>
internal sealed class ReplicateColumns
{
    private static readonly Phrase Role = Messages.Reading.Replicate;

    private readonly TableReader table;
    private readonly Column[] columns;
    private readonly double divisor;
    private readonly bool areAdjacent;
    private readonly byte separator;

    public ReplicateColumns(TableReader table, ReplicateRun run, double divisor = 1)
    {
        this.table = table;
        columns = run.Columns;
        this.divisor = divisor;
        table.ColumnUse.Use(columns, Role);
        separator = (byte)table.Header.Separator;
        areAdjacent =
            table.Header.Separator != ' '
            && columns.Index().All(column => column.Item.Index == columns[0].Index + column.Index);
    }

    public static ReplicateColumns? Find(TableReader table, string prefix) =>
        ReplicateRun.Declared(table, prefix) is { } run ? new(table, run) : null;

    /// <summary>The current row's replicates.</summary>
    public IReplicateWeights Capture(bool ofHousehold)
    {
        if (areAdjacent && table.PlainNumbers(columns[0], columns[^1]) is { IsEmpty: false } cells)
        {
            var copy = GC.AllocateUninitializedArray<byte>(cells.Length);
            cells.CopyTo(copy);
            return new Unread(this, copy, table.Source, ofHousehold);
        }

        // Quotes, decimal commas and the like need the table's own judgement, which is there only while the row is
        // current.
        List<Fault> faults = [];
        var weights = Array.ConvertAll(columns, column =>
        {
            var value = table.Numbers.Read(column, NumberKind.Any, out var expected);
            if (expected is not null)
                faults.Add(table.FaultAt(column, expected));
            return value / divisor;
        });
        return new AlreadyRead(weights, faults.Count > 0 ? faults : null, ofHousehold);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Parse(ReadOnlySpan<byte> cells, SourceRow source, out List<Fault>? faults)
    {
        var weights = GC.AllocateUninitializedArray<double>(columns.Length);
        faults = null;
        for (var i = 0; i < weights.Length; i++)
        {
            var size = NumberReader.ReadPlain(cells, out var weight, out _);
            if (size == 0 || (size < cells.Length && cells[size] != separator))
            {
                var end = cells.IndexOf(separator);
                size = end >= 0 ? end : cells.Length;
                weight = ParseUnusual(cells[..size], source, columns[i], ref faults);
            }

            weights[i] = weight;
            cells = cells[Math.Min(size + 1, cells.Length)..];
        }

        return divisor == 1 ? weights : Array.ConvertAll(weights, weight => weight / divisor);
    }

    private static double ParseUnusual(
        ReadOnlySpan<byte> cell,
        SourceRow source,
        Column column,
        ref List<Fault>? faults
    )
    {
        var isNumber = double.TryParse(cell, CultureInfo.InvariantCulture, out var weight);
        if (!isNumber || Math.Abs(weight) >= NumberKind.Any.Most)
        {
            faults ??= [];
            faults.Add(new(source, column.Name, Fault.Quote(TextBytes.Decode(cell)), Messages.Roster.ReplicateWeight));
        }

        return weight;
    }

    private sealed record Unread(ReplicateColumns Columns, byte[] Cells, SourceRow Source, bool AreOfHousehold)
        : IReplicateWeights
    {
        public double[] Read(out List<Fault>? faults) => Columns.Parse(Cells, Source, out faults);
    }

    private sealed record AlreadyRead(double[] Weights, List<Fault>? Faults, bool AreOfHousehold) : IReplicateWeights
    {
        public double[] Read(out List<Fault>? faults)
        {
            faults = Faults;
            return Weights;
        }
    }
}
