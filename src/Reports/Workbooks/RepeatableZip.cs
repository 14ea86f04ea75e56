using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace FamilyEstimates.Reports;

/// <summary>
/// Makes regular the times and random ids of a saved workbook, so that a run can be repeated to the byte.
/// </summary>
internal static partial class RepeatableZip
{
    public static byte[] Of(Stream saved)
    {
        using MemoryStream regular = new();
        using (ZipArchive target = new(regular, ZipArchiveMode.Create, leaveOpen: true))
        {
            using ZipArchive source = new(saved);
            Dictionary<string, int> ids = [];
            foreach (var entry in source.Entries)
                Copy(entry, target, ids);
        }

        return regular.ToArray();
    }

    private static void Copy(ZipArchiveEntry entry, ZipArchive target, Dictionary<string, int> ids)
    {
        var copy = target.CreateEntry(Renumbered(entry.FullName, ids), CompressionLevel.Fastest);
        copy.LastWriteTime = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);
        using var from = entry.Open();
        using var to = copy.Open();
        if (entry.Name == ".rels")
            to.Write(Encoding.UTF8.GetBytes(Renumbered(new StreamReader(from).ReadToEnd(), ids)));
        else
            from.CopyTo(to);
    }

    private static string Renumbered(string text, Dictionary<string, int> ids)
    {
        return RandomId().Replace(text, Renumber);

        string Renumber(Match id)
        {
            ids.TryAdd(id.Value, ids.Count);
            return $"id{ids[id.Value]}";
        }
    }

    [GeneratedRegex(@"[0-9a-f]{32}|\bR[0-9a-f]{16}\b")]
    private static partial Regex RandomId();
}
