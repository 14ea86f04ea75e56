using System.Text;
using System.Text.Unicode;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>The words of a text that are not UTF-8, from which its code page is judged.</summary>
internal sealed class TextSurvey
{
    private const int MostWords = 2_000;

    /// <summary>A few odd words among many may be real. One in this many is another code page.</summary>
    private const int WordsForOneOdd = 10;

    private readonly Dictionary<string, (byte[] Bytes, long Line)> words = [];
    private long line = 1;

    /// <param name="text">The text, which is closed at the end.</param>
    public TextSurvey(Stream text)
    {
        using var source = text;
        var bytes = new byte[1 << 16];
        var kept = 0;
        while (words.Count < MostWords)
        {
            var filled = kept + source.ReadAtLeast(bytes.AsSpan(kept), bytes.Length - kept, throwOnEndOfStream: false);
            var lastBreak = filled < bytes.Length ? -1 : bytes.AsSpan().LastIndexOfAny("\n\t ,;"u8);
            var end = lastBreak < 0 ? filled : lastBreak + 1;
            Add(bytes.AsSpan(0, end));
            if (filled < bytes.Length)
                break;
            kept = filled - end;
            bytes.AsSpan(end, kept).CopyTo(bytes);
        }
    }

    public bool IsUtf8 => words.Count == 0;

    /// <summary>The fault of a text that is not in the stated encoding, or with none, not in Windows-1252.</summary>
    public Fault? Misreading(string file, Encoding? stated)
    {
        var odd = words.Values.Where(word => !Fits(word.Bytes, stated)).ToList();
        if (odd.Count == 0 || (stated is null && odd.Count * WordsForOneOdd < words.Count))
            return null;
        var (bytes, first) = odd[0];
        var shown = Fault.Quote((stated ?? TextBytes.Windows1252).GetString(bytes));
        var found = stated is null
            ? Messages.Text.OtherCodePage(shown)
            : Messages.Text.NotInEncoding(shown, stated.WebName);
        var readings = CodePages.Readings(bytes, [.. words.Values.Select(word => word.Bytes)]);
        return new(new(file, first), null, found, Messages.Text.StateEncoding(readings));
    }

    private static bool Fits(byte[] word, Encoding? stated) =>
        stated is null
            ? WesternText.IsPlausible(TextBytes.Windows1252.GetString(word))
            : CodePages.Read(stated, word) is not null;

    /// <summary>The later bytes of an East Asian character may be any of these.</summary>
    private static bool IsInWord(byte part) => part is >= (byte)'@' or (>= (byte)'0' and <= (byte)'9');

    private void Add(ReadOnlySpan<byte> text)
    {
        var rest = Utf8.IsValid(text) ? [] : text;
        var counted = 0;
        while (rest.IndexOfAnyInRange((byte)0x80, byte.MaxValue) is >= 0 and var start)
        {
            var end = start;
            while (start > 0 && IsInWord(rest[start - 1]))
                start--;
            while (end < rest.Length && IsInWord(rest[end]))
                end++;
            line += TextBlock.CountBreaks(rest[..start]);
            var word = rest[start..end];
            if (!Utf8.IsValid(word))
                words.TryAdd(Encoding.Latin1.GetString(word), (word.ToArray(), line));
            counted += end;
            rest = rest[end..];
        }

        line += TextBlock.CountBreaks(text[counted..]);
    }
}
