using System.Buffers;
using System.IO.Compression;
using System.Text;
using System.Text.Unicode;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>Gets from a file's bytes to UTF-8 text, whatever it was saved as.</summary>
internal static class TextBytes
{
    public static Encoding Windows1252 { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>The text of some bytes, in the one form in which texts are compared.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        Ascii.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : UnicodeText.Canonical(DecodeExactly(bytes));

    /// <summary>
    /// Text that is not valid UTF-8 is taken as Windows-1252, as spreadsheets save it in English and French.
    /// </summary>
    public static string DecodeExactly(ReadOnlySpan<byte> bytes) =>
        (Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252).GetString(bytes);

    /// <summary>
    /// Opens a file as text with one-byte delimiters: unzipped, and converted if it is UTF-16 or UTF-32.
    /// </summary>
    public static Stream Open(InputFile file) =>
        WideEncoding(file) is { } wide
            ? Encoding.CreateTranscodingStream(Unzipped(file), wide, Encoding.UTF8)
            : Unzipped(file);

    public static Stream Unzipped(InputFile file) =>
        Start(file.Open, 2) is [0x1F, 0x8B] ? new CheckedGzipStream(file) : file.Open();

    public static Encoding? WideEncoding(InputFile file) =>
        Start(() => Unzipped(file), 4) switch
        {
            [0xFF, 0xFE, 0, 0] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, 0, > 0] => Encoding.BigEndianUnicode,
            [0xD0, 0xCF, 0x11, 0xE0] => throw Refusal(file, Messages.File.OldWorkbook, Messages.File.CsvOrXlsx),
            _ => null,
        };

    /// <summary>The whole of a small text file, such as settings.</summary>
    public static string ReadAll(InputFile file)
    {
        var bytes = Start(() => Open(file), Limits.LineBytes + 1);
        if (bytes.Length > Limits.LineBytes)
            throw Refusal(file, Messages.File.OverOneMebibyte, Messages.File.ShortText);
        return DecodeExactly(bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? bytes.AsSpan(3) : bytes);
    }

    public static byte[] Start(Func<Stream> open, int length)
    {
        using var stream = open();
        using var buffer = MemoryPool<byte>.Shared.Rent(length);
        var bytes = buffer.Memory.Span[..length];
        return bytes[..stream.ReadAtLeast(bytes, length, throwOnEndOfStream: false)].ToArray();
    }

    private static InvalidInputException Refusal(InputFile file, Phrase found, Phrase expected) =>
        new(new Fault(new(file.Name), null, found, expected));

    /// <summary>
    /// Unzips within the limit on size. That a cut-off archive is an error, not a shorter file, is set for the process.
    /// </summary>
    private sealed class CheckedGzipStream(InputFile file) : GZipStream(file.Open(), CompressionMode.Decompress)
    {
        private long unzipped;

        public override int Read(byte[] buffer, int offset, int count)
        {
            try
            {
                var read = base.Read(buffer, offset, count);
                unzipped += read;
                if (unzipped > Limits.Unzipped(file.Length))
                {
                    throw Refusal(
                        file,
                        Messages.File.UnzipsTo(unzipped >> 20),
                        Messages.File.UnzipFirst(Limits.UnzipRatio)
                    );
                }
                return read;
            }
            catch (InvalidDataException)
            {
                throw Refusal(file, Messages.File.DamagedGzip, Messages.File.WholeGzip);
            }
        }
    }
}
