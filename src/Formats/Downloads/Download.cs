using System.IO.Compression;
using System.Text.RegularExpressions;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>One cell of a download: its value already scaled, or NaN with the symbol that says why there is none.</summary>
internal sealed record DownloadCell(
    string Period,
    string Geography,
    string[] Members,
    string Unit,
    double Value,
    string Symbol,
    long Line
);

/// <summary>How a download is laid out, where that decides what it can supply.</summary>
internal enum DownloadShape
{
    /// <summary>A full table, or one for database loading or as displayed.</summary>
    Table,

    /// <summary>A table of the 98-10 series, with a column for each member of its last dimension.</summary>
    CensusTable,

    CensusProfile,
}

/// <summary>A Statistics Canada table in any of the shapes in which it can be downloaded.</summary>
internal sealed partial record Download(
    string File,
    IReadOnlyList<string> Dimensions,
    IReadOnlyList<DownloadCell> Cells
)
{
    public const string Publisher = "Statistics Canada";

    public string? Title { get; init; }

    /// <summary>The table's eight-digit number, from its heading or else from its file's name.</summary>
    public string? Product { get; init; }

    public DownloadShape Shape { get; init; }

    public string Source =>
        Shape == DownloadShape.CensusProfile
            ? $"{Publisher}, {Cells[0].Period} Census Profile"
            : $"{Publisher}{(Product is { } id ? $", table {id[..2]}-{id[2..4]}-{id[4..]}" : "")}";

    /// <summary>How the files that record this download begin.</summary>
    public string Stem =>
        Shape == DownloadShape.CensusProfile ? $"statcan_profile_{Cells[0].Period}" : $"statcan_{Product ?? "table"}";

    /// <param name="file">The download, zipped or not.</param>
    /// <param name="metadata">The metadata file that came with it, if any.</param>
    /// <param name="options">Where faults go.</param>
    public static Download Read(InputFile file, InputFile? metadata, ReadOptions options)
    {
        if (WorkbookInput.IsZip(file) && Unzip(file) is var (data, beside))
        {
            file = data;
            metadata = beside ?? metadata;
        }
        var download = TableFile.HasColumns(file, "ref_date", "value")
            ? LongDownload.Read(file, options)
            : WideDownload.Read(file, options)
                ?? CensusProfile.Read(file, options)
                ?? DisplayedDownload.Read(file, options);
        options.Findings.ThrowIfFaulty();
        if (download.Cells.Count == 0)
            throw new InvalidInputException(new Fault(new(file.Name), null, "no cells", "a table with data"));
        var cube = metadata is null ? null : TableFile.Grid(metadata).ElementAtOrDefault(1).Cells;
        return download with
        {
            Title = download.Title ?? cube?[0],
            Product = download.Product
                ?? ProductIn(cube?.ElementAtOrDefault(1) ?? "")
                ?? ProductIn(Path.GetFileName(file.Name)),
        };
    }

    public static string? ProductIn(string text) =>
        ProductNumber().Match(text) is { Success: true } found
            ? found.Value.Replace("-", "", StringComparison.Ordinal)
            : null;

    /// <summary>The data and the metadata of an archive. Null for a workbook, which is a zip file too.</summary>
    private static (InputFile Data, InputFile? Metadata)? Unzip(InputFile file)
    {
        try
        {
            using ZipArchive zip = new(file.Open());
            if (zip.GetEntry("[Content_Types].xml") is not null)
                return null;
            var tables = zip
                .Entries.Where(entry =>
                    entry.Name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) && !entry.Name.StartsWith('.')
                )
                .ToLookup(entry => entry.Name.Contains("MetaData", StringComparison.OrdinalIgnoreCase));

            // A census profile comes with an index of its places.
            var profiles = tables[false].Where(entry => entry.Name.Contains("_CSV_data", StringComparison.Ordinal));
            var count = tables[false].Count();
            if ((profiles.Any() ? profiles : tables[false]).ToList() is not [var data])
                throw Refusal($"{count} tables in the archive", "one, with or without its metadata");
            return (Extract(data), tables[true].Select(Extract).FirstOrDefault());
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw Refusal("a damaged zip file", "a whole one");
        }

        InputFile Extract(ZipArchiveEntry entry)
        {
            if (entry.Length > Math.Min(Limits.Unzipped(file.Length), Array.MaxLength))
            {
                throw Refusal(
                    $"{entry.Length >> 20} MiB once unzipped",
                    $"at most {Limits.UnzipRatio} times the zipped size, and 2 GiB; if the file is sound, unzip it first"
                );
            }

            using var stream = entry.Open();
            var content = new byte[entry.Length];
            stream.ReadExactly(content);
            return new(entry.Name, content);
        }

        InvalidInputException Refusal(Phrase found, Phrase expected) =>
            new(new Fault(new(file.Name), null, found, expected));
    }

    [GeneratedRegex(@"(?<![0-9])([0-9]{2}-[0-9]{2}-[0-9]{4}|[1-9][0-9]{7})")]
    private static partial Regex ProductNumber();
}
