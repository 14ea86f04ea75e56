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

    /// <summary>A file with one row for each household, which gives the fields that the roster lacks.</summary>
    public InputFile? Households { get; init; }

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

    private static IEnumerable<(TPart, RosterTally)> InBlocks<TPart>(
        OpenRoster roster,
        Func<IEnumerable<Household>, TPart> work
    )
    {
        return TableBlocks.Map(roster.Table, OfBlocks, roster.HouseholdIds);

        Func<(TPart, RosterTally)> OfBlocks(TableReader blocks)
        {
            var reader = roster.Reader(blocks);
            return () => (work(reader.Read(sorted: false)), reader.TakeTally());
        }
    }

    private static IEnumerable<(TPart, RosterTally)> InBatches<TPart>(
        OpenRoster roster,
        Func<IEnumerable<Household>, TPart> work,
        bool sorted
    )
    {
        var reader = roster.Reader(roster.Table);
        return InOrder.Map(Tallied(), batch => (work(batch.Households), batch.Tally));

        IEnumerable<(Household[] Households, RosterTally Tally)> Tallied()
        {
            foreach (var batch in reader.Read(sorted).Chunk(BatchSize))
                yield return (batch, reader.TakeTally());

            // The last rows may be of households that the job is not given.
            if (reader.TakeTally() is { Ids.Hashes.Count: > 0 } rest)
                yield return ([], rest);
        }
    }

    private IEnumerable<TPart> Parts<TPart>(RosterNeeds needs, Func<IEnumerable<Household>, TPart> work, Way way)
    {
        RosterTally whole = new();
        using (var table = Open(needs))
        {
            OpenRoster roster = new(table, layout, needs, Households);
            SeenHouseholds seen = new();
            var parts =
                way == Way.InBlocks ? InBlocks(roster, work) : InBatches(roster, work, sorted: way == Way.Sorted);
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
            roster.End(whole);
        }

        AccountForGroupQuarters(whole.InGroupQuarters, needs);
    }

    private TableReader Open(RosterNeeds needs)
    {
        if (layout.Widths.Count > 0)
            return TableFile.OpenFixedWidth(file, options, layout.Widths);
        var inFile = needs.Fields.Where(MustBeInFile).SelectMany(name => layout[name].Wanted);
        return TableFile.Open(file, options, [.. inFile]);

        bool MustBeInFile(string name) =>
            layout[name].Constant is null
            && name != "household_weight"
            && (Households is null || !RosterLayout.HouseholdFields.Contains(name));
    }

    private void AccountForGroupQuarters(long persons, RosterNeeds needs)
    {
        if (persons == 0)
            return;
        if (needs.KeepsGroupQuarters)
            Findings.Inputs.Note(file.Name, Messages.Reading.PersonsInGroupQuarters(persons));
        else
            Findings.Inputs.LeaveOut(file.Name, Messages.Reading.GroupQuarters, persons);
    }

    private sealed class RowsApartException : Exception;
}
