using System.Text.Unicode;

namespace FamilyEstimates.Tables;

/// <summary>Passes a text on, and calls for a closer look at the first bytes that are not UTF-8.</summary>
internal sealed class WatchedText(Stream text, Action lookCloser) : Stream
{
    private bool hasCalled;

    public override bool CanRead => true;

    public override bool CanSeek => text.CanSeek;

    public override bool CanWrite => false;

    public override long Length => text.Length;

    public override long Position
    {
        get => text.Position;
        set => text.Position = value;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        var read = text.Read(buffer);
        if (!hasCalled && !Utf8.IsValid(buffer[..read]))
        {
            hasCalled = true;
            lookCloser();
        }

        return read;
    }

    public override long Seek(long offset, SeekOrigin origin) => text.Seek(offset, origin);

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            text.Dispose();
        base.Dispose(disposing);
    }
}
