using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Reads a table of id, start, stop and event, by column. With no start everyone enters at 0, and with no id each row
/// is a person. Every line of the file has its place in the columns beforehand, so the cores can fill them side by
/// side.
/// </summary>
internal sealed class EpisodeTable
{
    private readonly EpisodeColumns wanted;
    private readonly EpisodeLayout layout;
    private readonly EventColumn outcomes;
    private readonly double[] starts;
    private readonly double[] stops;
    private readonly bool[] events;
    private readonly int[] lines;
    private readonly double[]? weights;
    private readonly double[][]? replicates;
    private readonly CovariateColumn? ids;
    private readonly List<CovariateColumn> covariates;

    private EpisodeTable(TableReader table, EpisodeLayout layout, EpisodeColumns wanted, int rows)
    {
        this.wanted = wanted;
        this.layout = layout;
        outcomes = new(layout.Event, wanted.EventValues);
        starts = GC.AllocateUninitializedArray<double>(rows);
        stops = GC.AllocateUninitializedArray<double>(rows);
        events = new bool[rows];
        lines = new int[rows];
        weights = wanted.Weight is null ? null : new double[rows];
        replicates =
            wanted.Weight is null || ReplicateColumns.Find(table, "replicate") is null ? null : new double[rows][];
        ids = layout.Id is null ? null : new("id", rows, ColumnUse.Identifier);

        // As a covariate, id is the person, unless the table has it beside another column of persons.
        var idIsPerson = wanted.Id is null || table.Header.Named("id").TrueForAll(column => column == layout.Id);
        var names = wanted.Covariates.Distinct().Where(name => name != "id" || !idIsPerson);
        covariates = [.. names.Select(name => wanted.Gather(name, rows))];
    }

    public static EpisodeSet Read(InputFile file, EpisodeColumns wanted, ReadOptions options)
    {
        using var table = EpisodeLayout.Open(file, wanted, options);
        var layout = EpisodeLayout.Of(table, wanted);
        IdleColumns.OfEpisodes(table, layout, wanted);
        var rows = table.CountLines();
        EpisodeTable episodes = new(table, layout, wanted, rows);
        int read;
        try
        {
            read = TableBlocks.Map(table, episodes.ReaderOf).Sum();
        }
        catch (IrregularTableException)
        {
            episodes = new(table, layout, wanted, rows);
            var readAll = episodes.ReaderOf(table);
            read = readAll();
        }

        return episodes.ToSet(file.Name, hasGaps: read < rows, options.Findings);
    }

    /// <summary>Gives the way to read all the rows that a reader has, which returns their number.</summary>
    private Func<int> ReaderOf(TableReader table)
    {
        var start = layout.Start;
        var stop = layout.Stop;
        var weight = wanted.Weight is null ? null : table.Required(wanted.Weight);
        var replicateColumns = replicates is null ? null : ReplicateColumns.Find(table, "replicate");
        var ofCovariates = covariates.Select(column => column.ReaderOf(table));
        Action<int>[] columns = ids is null ? [.. ofCovariates] : [ids.ReaderOf(table, layout.Id), .. ofCovariates];
        var readEvent = outcomes.ReaderOf(table);
        return () =>
        {
            var count = 0;
            for (; table.Next(); count++)
                ReadRow((int)(table.Line - table.Header.Line - 1));
            return count;
        };

        void ReadRow(int row)
        {
            if (row >= lines.Length)
            {
                throw new InvalidInputException(
                    new Fault(table.Source, null, Messages.File.ChangedWhileRead, Messages.File.LeftAlone)
                );
            }
            lines[row] = (int)table.Line;
            starts[row] = start is null ? 0 : table.Number(start, NumberKind.Any);
            stops[row] = table.Number(stop, NumberKind.Any);
            events[row] = readEvent();
            if (weight is not null)
                weights![row] = table.Number(weight, NumberKind.Weight);
            if (replicateColumns is not null)
            {
                replicates![row] = replicateColumns.Capture(ofHousehold: false).Read(out var faults);
                faults?.ForEach(table.Options.Findings.Refuse);
            }

            foreach (var read in columns)
                read(row);
        }
    }

    /// <summary>Empty lines, footnotes and line breaks within quotes leave gaps, which are closed here.</summary>
    private EpisodeSet ToSet(string file, bool hasGaps, Findings findings)
    {
        var filled = hasGaps ? Enumerable.Range(0, lines.Length).Where(row => lines[row] > 0).ToArray() : null;
        var lineNumbers = Filled(lines);
        var columns = covariates.ConvertAll(Finished);
        outcomes.Review(file, findings);
        findings.ThrowIfFaulty();
        var entries = Filled(starts);
        var ends = Filled(stops);
        AgeScale.DoubtEpisodes(entries, ends, file, layout.Stop.Name, findings);
        return new(
            entries,
            ends,
            Filled(events),
            ids is null ? Covariate.Numeric("id", lineNumbers.Select(line => (double)line)) : Finished(ids),
            lineNumbers
        )
        {
            File = file,
            Names = (layout.Start?.Name ?? "start", layout.Stop.Name, layout.Event.Name),
            Covariates = columns,
            Weights = weights is null ? null : Filled(weights),
            Replicates = replicates is null ? null : Filled(replicates),
        };

        Covariate Finished(CovariateColumn column) =>
            column.ToCovariate(filled, row => new(file, lineNumbers[row]), findings);

        T[] Filled<T>(T[] column) => filled is null ? column : Array.ConvertAll(filled, row => column[row]);
    }
}
