using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>The section that ends every report: how each file was read, and what became of its rows and columns.</summary>
internal static class InputSection
{
    public static void Write(Page page, InputAccounts inputs)
    {
        foreach (var (path, name) in inputs.Paths)
            page.Conceal(path, name);

        var files = inputs.Files;
        page.Section(Messages.Reading.Heading);
        page.Paragraph(Messages.Reading.AddsUp);
        Rows(page, files);
        Omissions(page, files);
        foreach (var note in files.SelectMany(file => file.Notes))
            page.Paragraph(note);
        foreach (var file in files.Where(file => file.UnusedColumns.Count > 0))
            page.Paragraph(Messages.Reading.ColumnsNotUsedIn(file.Name, Names.Few(file.UnusedColumns)));
        foreach (var note in inputs.OfFilesNotRead(names => string.Join(", ", names)))
            page.Paragraph(note);
        page.Folded(Messages.Reading.ColumnsAndRoles, () =>
        {
            foreach (var file in files)
                Columns(page, file);
        });
    }

    private static void Rows(Page page, IReadOnlyList<InputAccount> files)
    {
        var language = page.Language;
        page.Table(
            Messages.Reading.Files,
            [
                Messages.Reading.File,
                Messages.Reading.Form,
                Messages.Reading.Read,
                Messages.Reading.Used,
                Messages.Reading.LeftOut,
            ],
            files,
            file =>
                [
                    file.Name,
                    language[file.Form],
                    language.Number(file.Read),
                    language.Number(file.Used),
                    language.Number(file.LeftOut),
                ],
            textColumns: 2
        );
    }

    private static void Omissions(Page page, IReadOnlyList<InputAccount> files)
    {
        if (files.All(file => file.LeftOut == 0))
            return;
        var rows =
            from file in files
            from omitted in file.Omissions
            select new[] { file.Name, page.Language[omitted.Reason], page.Language.Number(omitted.Count) };
        page.Table(
            Messages.Reading.RowsLeftOut,
            [Messages.Reading.File, Messages.Reading.Reason, Messages.Reading.Rows],
            rows,
            textColumns: 2
        );
    }

    private static void Columns(Page page, InputAccount file) =>
        page.Table(
            Messages.Reading.ColumnsOf(file.Name),
            [Messages.Reading.Column, Messages.Reading.Role],
            file.ColumnRuns(),
            column => [column.Name, page.Language[column.Role ?? Messages.Reading.NotUsed]],
            textColumns: 2
        );
}
