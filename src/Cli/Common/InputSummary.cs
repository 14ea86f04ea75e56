using FamilyEstimates.Domain;

namespace FamilyEstimates.Cli;

/// <summary>Says on standard error how a command read its input.</summary>
internal static class InputSummary
{
    private const int MostFiles = 4;
    private const int MostColumns = 16;

    /// <summary>A line a file. Many files get one line together, and their own only if something in them is not used.</summary>
    public static void Describe(this Terminal terminal, InputAccounts inputs)
    {
        var files = inputs.Files;
        var areMany = files.Count > MostFiles;
        if (areMany)
            terminal.Note(Together(files));
        foreach (var file in files.Where(file => !areMany || file.LeftOut > 0 || file.UnusedColumns.Count > 0))
        {
            var line = Messages.Reading.FileRead(
                file.Name,
                file.Form,
                Phrase.Join(" ", file.Notes.Prepend(Rows(file)))
            );
            terminal.Note(line.Then(areMany ? Phrase.Empty : ColumnsUsed(file)).Then(ColumnsNotUsed(file)));
        }

        foreach (var note in inputs.OfFilesNotRead(Names.Few))
            terminal.Note(note);
    }

    private static Phrase Together(IReadOnlyList<InputAccount> files)
    {
        var forms = files.Select(file => file.Form).DistinctBy(form => form.ToString());
        var read = files.Sum(file => file.Read);
        var used = files.Sum(file => file.Used);
        var rows = Messages.Reading.RowCounts(read, used, read - used, "");
        return Messages.Reading.FilesRead(files.Count, Phrase.Join("; ", forms), rows);
    }

    private static Phrase Rows(InputAccount file)
    {
        var each = file.Omissions.Select(rows => Messages.Reading.RowsFor(rows.Reason, rows.Count));
        var reasons = file.LeftOut == 0 ? Phrase.Empty : Messages.Reading.Reasons(Phrase.Join("; ", each));
        return Messages.Reading.RowCounts(file.Read, file.Used, file.LeftOut, reasons);
    }

    private static Phrase ColumnsUsed(InputAccount file)
    {
        var used = file.ColumnRuns().Where(column => column.Role is not null).Select(WithRole).ToList();
        if (used.Count > MostColumns)
            used = [.. used[..MostColumns], "…"];
        return used.Count == 0 ? Phrase.Empty : Messages.Reading.ColumnsUsed(Phrase.Join(", ", used));
    }

    private static Phrase WithRole(ColumnRole column) =>
        column.Role!.ToString() == column.Name ? column.Name : Messages.Reading.ColumnAs(column.Name, column.Role);

    private static Phrase ColumnsNotUsed(InputAccount file) =>
        file.UnusedColumns.Count == 0 ? Phrase.Empty : Messages.Reading.ColumnsNotUsed(Names.Few(file.UnusedColumns));
}
