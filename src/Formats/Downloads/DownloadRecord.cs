using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>What every import keeps of its download: the cells as they were read, and a note of their source.</summary>
internal static class DownloadRecord
{
    public static void Write(OutputFolder folder, Download download, InputFile original, IEnumerable<Phrase> notes)
    {
        WriteCells(folder, download);
        var name = Path.GetFileName(original.Name);
        var remarks = notes.Select(remark => remark.ToString());
        var heading = download.Heading.ToString();
        folder.Write(
            $"{download.Stem}_source.md",
            $"""
            # {heading}

            From `{name}` (SHA-256 {original.Sha256}), under the Statistics Canada Open Licence.

            {string.Concat(remarks.Select(line => $"- {line}\n"))}
            """
        );
    }

    private static void WriteCells(OutputFolder folder, Download download)
    {
        using TableWriter cells = new(folder.Create($"{download.Stem}_cells.csv"));
        cells.Row(["period", "geography", .. download.Dimensions, "unit", "value", "symbol", "reason"]);
        foreach (var cell in download.Cells)
        {
            var reason = double.IsNaN(cell.Value) ? Symbols.Meaning(cell.Symbol) : null;
            cells.Row([cell.Period, cell.Geography, .. cell.Members, cell.Unit, cell.Value, cell.Symbol, reason]);
        }
    }
}
