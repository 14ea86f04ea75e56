using System.Collections.Concurrent;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>A table has something that its blocks cannot judge alone, and must be read row by row.</summary>
internal sealed class IrregularTableException : Exception;

/// <summary>
/// Reads a table on every core, in blocks of whole lines. Any fault gives up the attempt, since it may be only a cut
/// inside quotes. So a table that is read to the end has the rows that one reader would find, and faults are worded by
/// one reader.
/// </summary>
internal static class TableBlocks
{
    private const int LongestRun = 2 * Limits.HouseholdSize;

    /// <summary>What was made of each block, in order.</summary>
    /// <param name="table">The table, of which no row has been read.</param>
    /// <param name="prepare">
    /// Sets up one core's reader, and gives the work that takes all the rows of a block from it.
    /// </param>
    /// <param name="keyOf">Gives a reader's current key, if rows with one key must stay in one block.</param>
    /// <exception cref="IrregularTableException">
    /// The table has a fault, or a footnote before its last block.
    /// </exception>
    public static IEnumerable<TPart> Map<TPart>(
        TableReader table,
        Func<TableReader, Func<TPart>> prepare,
        Func<TableReader, Func<string>>? keyOf = null
    )
    {
        ConcurrentBag<(TableReader Reader, Func<TPart> Work)> idle = [];
        using var probe = table.Reopen();
        var key = keyOf?.Invoke(probe);
        var hasEnded = false;
        RowTally whole = new();
        foreach (var (part, doubts, tally, reachedFootnotes) in InOrder.Map(TextBlock.Of(table.OpenText(), Cut), Read))
        {
            if (hasEnded)
                throw new IrregularTableException();
            hasEnded = reachedFootnotes;
            foreach (var doubt in doubts)
                table.Options.Findings.Doubt(doubt);
            whole.Add(tally);
            yield return part;
        }

        table.EndWith(whole);

        int Cut(TextBlock block) => key is null ? block.Lines.Length : StartOfLastKey(block.Lines, probe, key);

        BlockResult<TPart> Read(TextBlock block)
        {
            var isNew = !idle.TryTake(out var core);
            var reader = isNew ? table.Reopen() : core.Reader;
            var findings = reader.Options.Findings;
            var knownDoubts = findings.Doubts.Count;
            using (block)
            {
                reader.Load(block.Lines, block.LinesBefore);
                var work = core.Work;
                TPart part = default!;
                var isComplete = findings.Try(() =>
                {
                    work ??= prepare(reader);
                    part = work();
                });
                if (!isComplete || findings.HasFaults)
                    throw new IrregularTableException();

                BlockResult<TPart> result = new(
                    part,
                    [.. findings.Doubts.Skip(knownDoubts)],
                    reader.Tally,
                    reader.HasReachedFootnotes
                );
                if (!reader.HasReachedFootnotes)
                    idle.Add((reader, work));
                return result;
            }
        }
    }

    /// <summary>Where the last run of lines with one key starts, or 0 if there is only one run.</summary>
    private static int StartOfLastKey(ReadOnlyMemory<byte> lines, TableReader probe, Func<string> key)
    {
        var last = "";
        var cut = 0;
        for (var (end, looked) = (lines.Length, 0); end > 0; looked++)
        {
            if (looked > LongestRun)
                throw new IrregularTableException();
            var start = lines.Span[..(end - 1)].LastIndexOf((byte)'\n') + 1;
            probe.Load(lines[start..end], 0);
            var here = probe.Options.Findings.Collect(() => probe.NextRecord() ? key() : "")
                ?? throw new IrregularTableException();
            if (here != "" && last != "" && here != last)
                return cut;
            if (here != "")
            {
                last = here;
                cut = start;
            }
            end = start;
        }

        return 0;
    }

    private sealed record BlockResult<TPart>(TPart Part, Phrase[] Doubts, RowTally Tally, bool ReachedFootnotes);
}
