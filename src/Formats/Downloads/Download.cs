using System.Text.RegularExpressions;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// One cell of a download: its value already scaled, or NaN with the symbol that says why there is none.
/// </summary>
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
    /// <summary>The publisher's name for the period, which heads no one column in every shape.</summary>
    private const string PeriodColumn = "reference period";

    private const int MostMembersShown = 6;
    private const int FrequencyInMetadata = 6;

    public static string Publisher { get; } = Messages.Download.Publisher.ToString();

    public string? Title { get; init; }

    /// <summary>The table's eight-digit number, from its heading or else from its file's name.</summary>
    public string? Product { get; init; }

    /// <summary>How often the table has a figure, in the words of its heading or its metadata.</summary>
    public string? Frequency { get; init; }

    public DownloadShape Shape { get; init; }

    /// <summary>The source as a study's tables record it.</summary>
    public string Source => Citation.ToString();

    /// <summary>The source, with the table's title if it has one.</summary>
    public Phrase Heading => Title is null ? Citation : Messages.Download.SourceAndTitle(Citation, Title);

    /// <summary>How the files that record this download begin.</summary>
    public string Stem =>
        Shape == DownloadShape.CensusProfile ? $"statcan_profile_{Cells[0].Period}" : $"statcan_{Product ?? "table"}";

    private Phrase Citation
    {
        get
        {
            var publisher = Messages.Download.Publisher;
            if (Shape == DownloadShape.CensusProfile)
                return Messages.Download.SourceProfile(publisher, Cells[0].Period);
            return Product is { } id
                ? Messages.Download.SourceTable(publisher, $"{id[..2]}-{id[2..4]}-{id[4..]}")
                : publisher;
        }
    }

    /// <param name="file">The download, zipped or not.</param>
    /// <param name="metadata">The metadata file that came with it, if any.</param>
    /// <param name="options">Where faults go.</param>
    public static Download Read(InputFile file, InputFile? metadata, ReadOptions options)
    {
        if (WorkbookInput.IsZip(file) && DownloadArchive.Unzip(file) is var (data, beside))
        {
            file = data;
            metadata = beside ?? metadata;
        }

        var download = ReadAnyShape(file.In(options.Encoding), options);
        options.Findings.ThrowIfFaulty();
        if (download.Cells.Count == 0)
        {
            throw new InvalidInputException(
                new Fault(new(file.Name), null, Messages.Download.NoCells, Messages.Download.TableWithData)
            );
        }
        var cube = metadata is null ? null : TableFile.Grid(metadata, options with { Findings = new() }).ElementAtOrDefault(1).Cells;
        return download with
        {
            Title = download.Title ?? cube?[0],
            Frequency = download.Frequency ?? cube?.ElementAtOrDefault(FrequencyInMetadata),
            Product = download.Product
                ?? ProductIn(cube?.ElementAtOrDefault(1) ?? "")
                ?? ProductIn(Path.GetFileName(file.Name)),
        };
    }

    public static string? ProductIn(string text) =>
        ProductNumber().Match(text) is { Success: true } found
            ? found.Value.Replace("-", "", StringComparison.Ordinal)
            : null;

    /// <summary>A dimension's one total. Where it has none, the user is asked to choose a member.</summary>
    public string? TotalOf(string dimension, List<string> members, Findings findings)
    {
        if (members.FindAll(MemberLabels.IsTotal) is [var total])
            return total;
        var found = Messages.Download.NoOneTotal(string.Join("; ", members.Take(MostMembersShown)));
        findings.Refuse(new(File), dimension, found, Messages.Download.ChooseMember(dimension, members[0]));
        return null;
    }

    public InvalidInputException WrongPeriod(DownloadCell cell, Phrase expected) =>
        new(new Fault(new(File, cell.Line), PeriodColumn, Fault.Quote(cell.Period), expected));

    public InvalidInputException NotYearly(string partOfYear) =>
        new(new Fault(new(File), null, Messages.Download.PartOfYear(partOfYear), Messages.Download.WholeYears));

    private static Download ReadAnyShape(InputFile file, ReadOptions options)
    {
        if (TableFile.HasColumns(file, "ref_date", "value"))
            return LongDownload.Read(file, options);
        return WideDownload.Read(file, options)
            ?? CensusProfile.Read(file, options)
            ?? DisplayedDownload.Read(file, options);
    }

    [GeneratedRegex(@"(?<![0-9])([0-9]{2}-[0-9]{2}-[0-9]{4}|[1-9][0-9]{7})")]
    private static partial Regex ProductNumber();
}
