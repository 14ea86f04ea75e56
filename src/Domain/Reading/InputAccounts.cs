namespace FamilyEstimates.Domain;

/// <summary>
/// How each file of a run was read. A reader gives the account of its file, and later steps may leave out more rows.
/// A file that is read twice, and a line that is left out twice, count once.
/// </summary>
internal sealed class InputAccounts
{
    private readonly OrderedDictionary<string, InputAccount> byFile = [];
    private readonly Dictionary<string, Dictionary<long, Phrase>> linesLeftOut = [];
    private readonly Dictionary<SourceRow, long[]> addedUp = [];
    private readonly HashSet<string> faulty = [];

    /// <summary>The files that were read to their end, in that order.</summary>
    public IReadOnlyList<InputAccount> Files => [.. byFile.Keys.Select(Of)];

    /// <summary>The tables of a study that the run had no use for.</summary>
    public IReadOnlyList<string> NotRead { get; set; } = [];

    /// <summary>The tables of events that wait for the rest of the component method's, as an import leaves them.</summary>
    public IReadOnlyList<string> KeptForComponents { get; set; } = [];

    /// <summary>Sentences that name the tables that were not read.</summary>
    public IEnumerable<Phrase> OfFilesNotRead(Func<IEnumerable<string>, string> listed)
    {
        if (NotRead.Count > 0)
            yield return Messages.Reading.FilesNotRead(listed(NotRead));
        if (KeptForComponents.Count > 0)
            yield return Messages.Reading.KeptForComponents(listed(KeptForComponents));
    }

    /// <summary>The files that were given with a folder, each with its name alone. The longest paths come first.</summary>
    public IEnumerable<(string Given, string Name)> Paths =>
        byFile
            .Where(file => file.Key != file.Value.Name)
            .OrderByDescending(file => file.Key.Length)
            .Select(file => (file.Key, file.Value.Name));

    public bool Has(string file) => byFile.ContainsKey(file);

    public void Record(string file, InputAccount account) => byFile[file] = account;

    /// <summary>Leaves out a row, with any that were added to it. The first reason given stands.</summary>
    public void LeaveOut(SourceRow row, Phrase reason)
    {
        if (row.File is null || row.Line == 0)
            return;
        if (!linesLeftOut.TryGetValue(row.File, out var lines))
            linesLeftOut[row.File] = lines = [];
        foreach (var line in addedUp.GetValueOrDefault(row) ?? [row.Line])
            lines.TryAdd(line, reason);
    }

    public void LeaveOut(IEnumerable<SourceRow> rows, Phrase reason)
    {
        foreach (var row in rows)
            LeaveOut(row, reason);
    }

    /// <summary>Leaves out rows that a method has counted, of a file that has been read.</summary>
    public void LeaveOut(string file, Phrase reason, long count)
    {
        if (byFile.TryGetValue(file, out var account))
            byFile[file] = account with { Omissions = [.. account.Omissions, new(reason, count)] };
    }

    /// <summary>Leaves out all of a file's rows that are still in use, but for some number of them.</summary>
    public void LeaveOutRest(string file, Phrase reason, long kept = 0)
    {
        if (Has(file))
            LeaveOut(file, reason, Of(file).Used - kept);
    }

    /// <summary>Adds a sentence to the account of a file that has been read.</summary>
    public void Note(string file, Phrase note)
    {
        if (byFile.TryGetValue(file, out var account))
            byFile[file] = account with { Notes = [.. account.Notes, note] };
    }

    /// <summary>Marks a faulty file that the run goes on without.</summary>
    public void SetAside(string file) => faulty.Add(file);

    /// <summary>Notes that a row now stands for the sum of some lines, its own among them.</summary>
    public void AddUp(SourceRow row, IEnumerable<long> lines) => addedUp[row] = [.. lines];

    /// <summary>Gives a role to the columns that were asked for by these names.</summary>
    public void Cast(string file, IEnumerable<string?> names, Phrase role)
    {
        if (!byFile.TryGetValue(file, out var account))
            return;
        var columns = account.Columns.Select(column =>
            column.Role is { } asked && names.Contains(asked.ToString()) ? column with { Role = role } : column
        );
        byFile[file] = account with { Columns = [.. columns] };
    }

    /// <summary>Gives a role to a column that is there for the reader of the file, if nothing else has read it.</summary>
    public void Acknowledge(string file, string name, Phrase role)
    {
        if (!byFile.TryGetValue(file, out var account))
            return;
        var columns = account.Columns.Select(column =>
            column.Role is null && column.Name == name ? column with { Role = role } : column
        );
        byFile[file] = account with { Columns = [.. columns] };
    }

    private InputAccount Of(string file)
    {
        var account = byFile[file];
        var lines = linesLeftOut.GetValueOrDefault(file) ?? [];
        var later = lines.CountBy(line => line.Value).Select(reason => new RowsLeftOut(reason.Key, reason.Value));
        var omissions = account
            .Omissions.Concat(later)
            .GroupBy(rows => rows.Reason.ToString())
            .OrderBy(alike => alike.Key, StringComparer.Ordinal)
            .Select(alike => new RowsLeftOut(alike.First().Reason, alike.Sum(rows => rows.Count)));
        var counted = omissions.Where(rows => rows.Count != 0).ToList();
        var rest = account.Read - counted.Sum(rows => rows.Count);
        if (faulty.Contains(file) && rest > 0)
            counted.Add(new(Messages.Reading.FaultyFile, rest));
        return account with { Omissions = counted };
    }
}
