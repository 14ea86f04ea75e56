using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Streams the households of a roster through a job on every core, whether or not their rows are together.
/// </summary>
internal sealed class Roster(InputFile file, RosterLayout layout, ReadOptions options)
{
    private const int BatchSize = 512;

    /// <summary>The ways to read a roster, from the fastest to the one that suits any.</summary>
    private enum Way
    {
        InBlocks,
        RowByRow,
        Sorted,
    }

    public RosterLayout Layout => layout;

    public InputFile File => file;

    public Findings Findings => options.Findings;

    /// <summary>Called now and then with the share of the file that has been read.</summary>
    public Action<double>? OnProgress { get; init; }

    /// <summary>
    /// Runs a job over the households. It starts again if the roster turns out to need a slower way of reading.
    /// </summary>
    /// <param name="needs">The columns that the job needs.</param>
    /// <param name="work">Goes through all of a batch of households, on any thread.</param>
    /// <param name="gather">Takes what was made of each batch, in order.</param>
    public T Read<TPart, T>(
        RosterNeeds needs,
        Func<IEnumerable<Household>, TPart> work,
        Func<IEnumerable<TPart>, T> gather
    )
    {
        var forget = Findings.Checkpoint();
        var way = Way.InBlocks;
        while (true)
        {
            try
            {
                return gather(Parts(needs, work, way));
            }
            catch (Exception setback) when (setback is IrregularTableException or RowsApartException)
            {
                way = setback is RowsApartException ? Way.Sorted : Way.RowByRow;
                forget();
            }
        }
    }

    private IEnumerable<TPart> Parts<TPart>(RosterNeeds needs, Func<IEnumerable<Household>, TPart> work, Way way)
    {
        using var table = Open(needs);
        new UnusedDesign(table, layout).Doubt(needs);
        RosterTally whole = new();
        SeenHouseholds seen = new();
        var parts =
            way == Way.InBlocks
                ? InBlocks(table, needs, work)
                : InBatches(table, needs, work, sorted: way == Way.Sorted);
        foreach (var (part, tally) in parts)
        {
            if (way != Way.Sorted && !seen.Add(tally.Ids))
                throw new RowsApartException();
            if (OnProgress is not null && table.Progress is { } share)
                OnProgress(share);
            whole.Add(tally);
            yield return part;
        }

        if (!seen.AllDistinct())
            throw new RowsApartException();
        whole.Report(file.Name, Findings);
    }

    private TableReader Open(RosterNeeds needs)
    {
        if (layout.Widths.Count > 0)
            return TableFile.OpenFixedWidth(file, options, layout.Widths);
        var inFile = needs.Fields.Select(name => layout[name]).Where(source => source.Constant is null);
        return TableFile.Open(file, options, [.. inFile.SelectMany(source => source.Columns)]);
    }

    private IEnumerable<(TPart, RosterTally)> InBlocks<TPart>(
        TableReader table,
        RosterNeeds needs,
        Func<IEnumerable<Household>, TPart> work
    )
    {
        return TableBlocks.Map(table, OfBlocks, HouseholdIds);

        Func<(TPart, RosterTally)> OfBlocks(TableReader blocks)
        {
            HouseholdReader reader = new(blocks, layout, needs);
            return () => (work(reader.Read(sorted: false)), reader.TakeTally());
        }
    }

    private IEnumerable<(TPart, RosterTally)> InBatches<TPart>(
        TableReader table,
        RosterNeeds needs,
        Func<IEnumerable<Household>, TPart> work,
        bool sorted
    )
    {
        HouseholdReader reader = new(table, layout, needs);
        var batches = reader.Read(sorted).Chunk(BatchSize);
        var tallied = batches.Select(batch => (Households: batch, Tally: reader.TakeTally()));
        return InOrder.Map(tallied, batch => (work(batch.Households), batch.Tally));
    }

    private Func<string> HouseholdIds(TableReader table)
    {
        RosterField id = new(table, layout, "household", required: true);
        return () => id.Text;
    }

    private sealed class RowsApartException : Exception;
}
