using System.Buffers;
using System.Numerics;

namespace FamilyEstimates.Tables;

/// <summary>Some whole lines of a text, in a pooled buffer.</summary>
internal sealed class TextBlock(byte[] buffer, int length, long linesBefore) : IDisposable
{
    /// <summary>
    /// Small enough to stay in a core's cache. It is the same on every machine, so that sums are grouped alike.
    /// </summary>
    public const int Size = 1 << 19;

    /// <summary>The first blocks are smaller, so that a small table too is shared among the cores.</summary>
    private const int FirstSize = 1 << 16;

    public ReadOnlyMemory<byte> Lines => buffer.AsMemory(0, length);

    public long LinesBefore => linesBefore;

    /// <summary>Cuts a text into blocks.</summary>
    /// <param name="text">The text, which is closed at the end.</param>
    /// <param name="cut">How many bytes of some whole lines may go in one block. With 0 it is given more lines.</param>
    public static IEnumerable<TextBlock> Of(Stream text, Func<TextBlock, int> cut)
    {
        using var source = text;
        var bytes = ArrayPool<byte>.Shared.Rent(Size);
        var filled = 0;
        var lines = 0L;
        var passed = 0L;
        while (true)
        {
            var room = Math.Max((int)Math.Clamp(passed / 8, FirstSize, Size), 2 * filled);
            if (room > 64 * Size)
                throw new IrregularTableException();
            if (bytes.Length < room)
                Array.Resize(ref bytes, (int)BitOperations.RoundUpToPowerOf2((uint)room));
            filled += source.ReadAtLeast(bytes.AsSpan(filled..room), room - filled, throwOnEndOfStream: false);
            if (filled < room)
                break;

            var end = cut(new(bytes, bytes.AsSpan(0, filled).LastIndexOf((byte)'\n') + 1, lines));
            if (end == 0)
                continue;
            TextBlock block = new(bytes, end, lines);
            var next = ArrayPool<byte>.Shared.Rent(Math.Max(Size, filled - end));
            bytes.AsSpan(end..filled).CopyTo(next);
            bytes = next;
            filled -= end;
            passed += end;
            lines += CountBreaks(block.Lines.Span);
            yield return block;
        }

        yield return new(bytes, filled, lines);
    }

    /// <summary>The lines of a text, which is closed at the end.</summary>
    public static long CountLines(Stream text)
    {
        using var source = text;
        var bytes = new byte[1 << 16];
        var lines = 0L;
        var last = (byte)'\n';
        while (source.Read(bytes, 0, bytes.Length) is > 0 and var size)
        {
            var splitsBreak = last == '\r' && bytes[0] == '\n';
            lines += CountBreaks(bytes.AsSpan(0, size)) - (splitsBreak ? 1 : 0);
            last = bytes[size - 1];
        }

        return last is (byte)'\n' or (byte)'\r' ? lines : lines + 1;
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(buffer);

    /// <summary>A line ends with a line feed, a carriage return, or the two together.</summary>
    public static int CountBreaks(ReadOnlySpan<byte> text)
    {
        var feeds = text.Count((byte)'\n');
        var returns = text.Count((byte)'\r');
        return returns == 0 ? feeds : feeds + returns - text.Count("\r\n"u8);
    }
}
