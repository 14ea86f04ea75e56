using System.IO.Compression;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Takes a download out of the zip file in which it came.</summary>
internal static class DownloadArchive
{
    /// <summary>The data and the metadata of an archive. Null for a workbook, which is a zip file too.</summary>
    public static (InputFile Data, InputFile? Metadata)? Unzip(InputFile file)
    {
        try
        {
            using ZipArchive zip = new(file.Open());
            if (zip.GetEntry("[Content_Types].xml") is not null)
                return null;
            var isMetadata = zip.Entries.Where(IsTable).ToLookup(IsMetadata);
            var data = Extract(DataAmong([.. isMetadata[false]], file), file);
            var metadata = isMetadata[true].FirstOrDefault();
            return (data, metadata is null ? null : Extract(metadata, file));
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw Refusal(file, Messages.Download.DamagedZip, Messages.Download.WholeZip);
        }
    }

    private static bool IsTable(ZipArchiveEntry entry) =>
        entry.Name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) && !entry.Name.StartsWith('.');

    private static bool IsMetadata(ZipArchiveEntry entry) =>
        entry.Name.Contains("MetaData", StringComparison.OrdinalIgnoreCase);

    /// <summary>A census profile comes with an index of its places.</summary>
    private static ZipArchiveEntry DataAmong(List<ZipArchiveEntry> tables, InputFile archive)
    {
        var profiles = tables.FindAll(entry => entry.Name.Contains("_CSV_data", StringComparison.Ordinal));
        var candidates = profiles.Count > 0 ? profiles : tables;
        if (candidates.Count != 1)
            throw Refusal(archive, Messages.Download.TablesInArchive(tables.Count), Messages.Download.OneTable);
        return candidates[0];
    }

    private static InputFile Extract(ZipArchiveEntry entry, InputFile archive)
    {
        if (entry.Length > Math.Min(Limits.Unzipped(archive.Length), Array.MaxLength))
        {
            var found = Messages.Download.UnzipsTo(entry.Length >> 20);
            throw Refusal(archive, found, Messages.Download.UnzipFirst(Limits.UnzipRatio));
        }

        using var stream = entry.Open();
        var content = new byte[entry.Length];
        stream.ReadExactly(content);
        return new(entry.Name, content);
    }

    private static InvalidInputException Refusal(InputFile archive, Phrase found, Phrase expected) =>
        new(new Fault(new(archive.Name), null, found, expected));
}
