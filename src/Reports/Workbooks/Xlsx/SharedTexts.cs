using System.IO.Compression;
using System.Text.RegularExpressions;

namespace FamilyEstimates.Reports;

/// <summary>The texts of a workbook. Each is stored once, and a cell holds its number.</summary>
internal sealed partial class SharedTexts
{
    private const int LongestText = 32_766;

    private readonly Numbering<string> texts = new();

    public int NumberOf(string text) => texts.NumberOf(text.Length > LongestText ? text[..LongestText] : text);

    public void Write(ZipArchive archive, string path)
    {
        using XmlPart xml = new(archive, path, "sst");
        foreach (var text in texts.All)
        {
            using var item = xml.Open("si");
            using var content = xml.Open("t");
            xml.Writer.WriteAttributeString("xml", "space", null, "preserve");
            xml.Writer.WriteString(NeedsEscape().Replace(text, letter => $"_x{(int)letter.Value[0]:X4}_"));
        }
    }

    /// <summary>What XML cannot hold, half a surrogate pair included, and the start of what reads as an escape.</summary>
    [GeneratedRegex(
        @"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4})"
            + @"|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]"
    )]
    private static partial Regex NeedsEscape();
}
