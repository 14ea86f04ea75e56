using System.Globalization;
using System.Text;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>The encodings that a user may state, and how a text reads in them.</summary>
internal static class CodePages
{
    private static readonly Dictionary<string, string> Aliases = new()
    {
        ["utf8"] = "utf-8",
        ["utf8bom"] = "utf-8",
        ["utf8sig"] = "utf-8",
        ["utf16"] = "utf-16",
        ["macroman"] = "macintosh",
        ["shiftjis"] = "shift_jis",
    };

    private static readonly string[] Common = ["windows-1250", "windows-1251", "macroman", "cp850", "shift-jis", "gbk"];

    /// <summary>The encoding of a name such as windows-1250, cp850 or 932, if it is one that tables are saved in.</summary>
    public static Encoding? Named(string name)
    {
        var folded = Spelling.Fold(name);
        var number = folded.TrimStart("abcdefghijklmnopqrstuvwxyz".ToCharArray());
        var isNumbered = folded[..^number.Length] is "" or "cp" or "windows" or "win" or "dos" or "ibm";
        var known = Aliases.GetValueOrDefault(folded, name.Trim());
        var encoding =
            isNumbered && ushort.TryParse(number, CultureInfo.InvariantCulture, out var page) && page > 0
                ? CodePagesEncodingProvider.Instance.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(known) ?? BuiltIn(known);
        return encoding is UnicodeEncoding || encoding?.GetString("a,1\n"u8) == "a,1\n" ? encoding : null;
    }

    /// <summary>The text of some bytes, or null if the encoding has no such bytes.</summary>
    public static string? Read(Encoding encoding, byte[] bytes)
    {
        var strict = (Encoding)encoding.Clone();
        strict.DecoderFallback = new DecoderReplacementFallback("\u001A");
        var text = strict.GetString(bytes);
        return text.Any(char.IsControl) ? null : text;
    }

    /// <summary>How a word reads in the common code pages that make the most sense of a file's words.</summary>
    public static Phrase Readings(byte[] word, IReadOnlyList<byte[]> words)
    {
        var readings = Common
            .Select(name => (Name: name, Encoding: Named(name)!))
            .Select(page =>
                (
                    page.Name,
                    Text: Read(page.Encoding, word),
                    Sense: words.Count(other => IsWord(Read(page.Encoding, other)))
                )
            )
            .Where(reading => IsWord(reading.Text))
            .OrderByDescending(reading => reading.Sense)
            .Select(reading => Messages.Text.ReadsAs(Fault.Quote(reading.Text!), reading.Name))
            .ToArray();
        return readings.Length == 0 ? Phrase.Empty : Messages.Text.Readings(Phrase.Join(", ", readings));
    }

    private static Encoding? BuiltIn(string name) =>
        name.ToLowerInvariant() switch
        {
            "utf-8" => Encoding.UTF8,
            "utf-16" or "utf-16le" or "utf-16be" => Encoding.Unicode,
            "latin1" or "latin-1" or "iso-8859-1" or "iso8859-1" => TextBytes.Windows1252,
            _ => null,
        };

    /// <summary>Letters of one script, with no capital after a small one.</summary>
    private static bool IsWord(string? text)
    {
        const char LastLatin = '\u024F';
        if (text is null || text.Any(letter => !char.IsAscii(letter) && !char.IsLetter(letter) && letter != '’'))
            return false;
        var scripts = text.Where(char.IsLetter).DistinctBy(letter => letter <= LastLatin).Count();
        return scripts <= 1
            && !text.Zip(text.Skip(1)).Any(pair => char.IsLower(pair.First) && char.IsUpper(pair.Second));
    }
}
