namespace FamilyEstimates.Domain;

/// <summary>A column as its file spells it, and what it was read as. One that is not used has no role.</summary>
internal sealed record ColumnRole(string Name, Phrase? Role);

/// <summary>The rows of a file that were left out for one reason.</summary>
internal sealed record RowsLeftOut(Phrase Reason, long Count);

/// <summary>How one file was read. It holds names and counts, and no cell's value.</summary>
/// <param name="Name">The file's name, without the folders above it.</param>
/// <param name="Form">Its sheet, encoding and decimal mark.</param>
/// <param name="Columns">Its named columns, in order.</param>
/// <param name="Read">All its rows but the header.</param>
/// <param name="Omissions">The rows that were left out.</param>
internal sealed record InputAccount(
    string Name,
    Phrase Form,
    IReadOnlyList<ColumnRole> Columns,
    long Read,
    IReadOnlyList<RowsLeftOut> Omissions
)
{
    /// <summary>Sentences on rows that were used, but not as the others were.</summary>
    public IReadOnlyList<Phrase> Notes { get; init; } = [];

    public long LeftOut => Omissions.Sum(rows => rows.Count);

    public long Used => Read - LeftOut;

    public IReadOnlyList<string> UnusedColumns =>
        [.. Columns.Where(column => column.Role is null).Select(column => column.Name)];

    /// <summary>The columns, with a long run that has one role, such as replicate weights, given by its ends.</summary>
    public IEnumerable<ColumnRole> ColumnRuns()
    {
        const int longestListed = 8;
        for (var first = 0; first < Columns.Count; )
        {
            var role = Columns[first].Role;
            var run = Columns.Skip(first).TakeWhile(column => column.Role == role).ToList();
            var isLong = role is not null && run.Count > longestListed;
            foreach (var column in isLong ? [new($"{run[0].Name} … {run[^1].Name}", role)] : run)
                yield return column;
            first += run.Count;
        }
    }
}
