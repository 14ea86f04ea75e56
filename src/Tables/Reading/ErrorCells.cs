using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace FamilyEstimates.Tables;

/// <summary>
/// The library that reads workbooks gives a cell such as #VALUE! as an empty one. Retyped as text, it comes through.
/// </summary>
internal static partial class ErrorCells
{
    /// <summary>The workbook, or if it has error cells, a copy in which they are text.</summary>
    public static Stream AsText(InputFile workbook)
    {
        var retyped = RetypedSheets(workbook);
        if (retyped.Count == 0)
            return workbook.Open();

        MemoryStream copy = new();
        using (var original = workbook.Open())
            original.CopyTo(copy);
        using (ZipArchive zip = new(copy, ZipArchiveMode.Update, leaveOpen: true))
        {
            foreach (var (name, xml) in retyped)
            {
                zip.GetEntry(name)!.Delete();
                using var sheet = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
                sheet.Write(xml);
            }
        }

        copy.Position = 0;
        return copy;
    }

    private static Dictionary<string, byte[]> RetypedSheets(InputFile workbook)
    {
        Dictionary<string, byte[]> retyped = [];
        using ZipArchive zip = new(workbook.Open());
        foreach (var part in zip.Entries.Where(part => part.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)))
        {
            using var stream = part.Open();
            var xml = new byte[part.Length];
            stream.ReadExactly(xml);
            if (xml.AsSpan().IndexOf("t=\"e\""u8) < 0 && xml.AsSpan().IndexOf("t='e'"u8) < 0)
                continue;

            // Latin-1 keeps every byte as it is.
            var asText = ErrorType().Replace(Encoding.Latin1.GetString(xml), "$1t=\"str\"");
            retyped[part.FullName] = Encoding.Latin1.GetBytes(asText);
        }

        return retyped;
    }

    [GeneratedRegex("""(<(?:\w+:)?c\s(?:[^<>]*\s)?)t=["']e["']""")]
    private static partial Regex ErrorType();
}
