using FamilyEstimates.Domain;

namespace FamilyEstimates.Storage;

/// <summary>A download turned into study tables, with what its user should know about them.</summary>
internal sealed class Import
{
    private readonly Download download;
    private readonly Findings findings;

    public Import(Download download, ImportChoices choices, Findings findings)
    {
        (this.download, this.findings) = (download, findings);
        var mapped = new DownloadMapping(download, choices, findings).Tables();
        if (mapped.Exists(table => table.Rows.Count == 0) || (mapped.Count == 0 && choices.Counted is not null))
            findings.Refuse(new(download.File), null, "no cell of what was asked for", "a table that has those counts, years and regions");
        Tables = mapped.ConvertAll(table => table with { Rows = new Partition(download.File, findings).Of(table) });
        findings.ThrowIfFaulty();
    }

    public IReadOnlyList<ImportedTable> Tables { get; }

    /// <summary>What the tables are, and what they cannot supply.</summary>
    public IEnumerable<string> Notes => Tables.Count == 0
        ? ["Nothing here is known as counts for a study table, so only the cells are written. If it holds such counts, say which with --as."]
        : Tables.SelectMany(NotesOn);

    private string Stem => $"statcan_{download.Product ?? "table"}";

    /// <summary>Writes the study tables, every cell of the download as it was read, and a note of where they came from.</summary>
    public void Write(OutputFolder folder, InputFile original)
    {
        foreach (var table in Tables) table.Write(folder, download.Source);
        using (TableWriter cells = new(folder.Create($"{Stem}_cells.csv")))
        {
            cells.Row(["period", "geography", .. download.Dimensions, "unit", "value", "symbol", "reason"]);
            foreach (var cell in download.Cells)
                cells.Row([cell.Period, cell.Geography, .. cell.Members, cell.Unit, cell.Value, cell.Symbol, double.IsNaN(cell.Value) ? Symbols.Meaning(cell.Symbol) : null]);
        }

        folder.Write($"{Stem}_source.md", $"""
            # {download.Source}{(download.Title is { } title ? $": {title}" : "")}

            From `{Path.GetFileName(original.Name)}` (SHA-256 {original.Sha256}), under the Statistics Canada Open Licence.

            {string.Concat(Notes.Concat(findings.Doubts.Select(doubt => doubt.ToString())).Select(line => $"- {line}\n"))}
            """);
    }

    private static IEnumerable<string> NotesOn(ImportedTable table)
    {
        var file = $"{table.Name}.csv";
        yield return $"{file}: {table.Rows.Count:N0} rows, {table.Rows.Min(row => row.Year)} to {table.Rows.Max(row => row.Year)}. Totals that have their parts are left out.";
        if (table.Counted == Counted.InterprovincialMigrants)
            yield return $"{file} counts persons, so it cannot supply allowance_transfers.csv, which needs family allowance accounts. No study reads it.";
        if (table.Lacking.ToList() is [_, ..] lacking)
            yield return $"{file} cannot supply {Codes.OneOf(lacking)}. Give shares in splits.csv where the probabilities need that detail.";
        if (table.Name == "international_migration" && table.Rows.DistinctBy(row => row.Detail).Count() == 1)
            yield return $"{file} has {table.Rows[0].Detail} alone. A study needs both directions, or the other in its omit list.";
        if (!table.ByCalendarYear) yield return $"{file}: Statistics Canada's years run from 1 July, and are used as years from 1 June.";
        if (table.IsStock) yield return $"{file}: the counts are taken as those of 1 June.";
        foreach (var missing in table.Rows.Where(row => double.IsNaN(row.Value)).GroupBy(row => row.Symbol))
        {
            yield return $"{file}: {missing.Count():N0} cell(s) are {Symbols.Meaning(missing.Key)}, first for {missing.First().Region} in {missing.First().Year}. "
                + $"They keep the symbol {missing.Key} and are not zeros.";
        }
    }
}
