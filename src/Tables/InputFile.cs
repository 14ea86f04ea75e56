using System.Security.Cryptography;
using System.Text;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>A file to read, on disk or in memory, under the name that messages give it.</summary>
internal sealed class InputFile
{
    private readonly string? path;
    private string? sha256;
    private TableText? text;

    public InputFile(string name, byte[] content)
    {
        Name = name;
        Content = content;
        Length = content.Length;
    }

    private InputFile(string name, string? path, long length)
    {
        Name = name;
        this.path = path;
        Length = length;
    }

    public string Name { get; }

    public long Length { get; }

    /// <summary>The workbook's sheet that this is the text of, if any.</summary>
    public string? Sheet { get; init; }

    /// <summary>What a reader should know of the workbook that this is a sheet of, such as its hidden rows.</summary>
    public IReadOnlyList<Phrase> Doubts { get; init; } = [];

    /// <summary>The encoding that the user has stated, for text that is not Unicode.</summary>
    public Encoding? StatedEncoding { get; private set; }

    /// <summary>What gives the text, if the file is stored by column.</summary>
    public IColumnarTable? Columnar { get; private set; }

    public TableText Text => text ??= new(this);

    /// <summary>The bytes, unless the file is streamed from disk.</summary>
    public byte[]? Content { get; }

    public string Sha256 => sha256 ??= Hash();

    /// <summary>A file that is streamed from disk. A pipe can be read only once, so it is kept in memory.</summary>
    public static InputFile At(string path, string? name = null)
    {
        if (!File.Exists(path))
        {
            var found = Directory.Exists(path) ? Messages.File.Folder : Messages.File.Nothing;
            throw new InvalidInputException(new Fault(new(name ?? path), null, found, Messages.File.AFile));
        }

        using var stream = OpenShared(path);
        if (stream.CanSeek)
            return new(name ?? path, path, stream.Length);
        using MemoryStream copy = new();
        stream.CopyTo(copy);
        return new(name ?? path, copy.ToArray());
    }

    /// <summary>A file of a stored run that was too large to keep. Only its hash is known.</summary>
    public static InputFile Absent(string name, string sha256) => new(name, null, 0) { sha256 = sha256 };

    public static byte[] ReadAllBytes(string path)
    {
        using var stream = OpenShared(path);
        var bytes = GC.AllocateUninitializedArray<byte>(checked((int)stream.Length));
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>The same file, with its encoding stated. Null changes nothing.</summary>
    public InputFile In(Encoding? encoding)
    {
        if (encoding is null || encoding.Equals(StatedEncoding))
            return this;
        var stated = (InputFile)MemberwiseClone();
        stated.StatedEncoding = encoding;
        stated.text = null;
        return stated;
    }

    /// <summary>The same file, with its text made from its columns.</summary>
    public InputFile StoredAs(IColumnarTable table)
    {
        var columnar = (InputFile)MemberwiseClone();
        columnar.Columnar = table;
        columnar.text = null;
        return columnar;
    }

    /// <summary>The file as it is now, unless it is too large to hold.</summary>
    public InputFile Snapshot() => path is null || Length > Limits.SnapshotBytes ? this : new(Name, ReadAllBytes(path));

    public Stream Open()
    {
        if (Content is not null)
            return new MemoryStream(Content, writable: false);
        if (path is not null)
            return OpenShared(path);
        var expected = Messages.File.ContentKeptUpTo(Limits.SnapshotBytes >> 20);
        throw new InvalidInputException(new Fault(new(Name), null, Messages.File.OnlyHashStored, expected));
    }

    /// <summary>A spreadsheet keeps its file open for writing, which shuts out any reader that does not allow it.</summary>
    private static FileStream OpenShared(string path) =>
        new(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            0,
            FileOptions.SequentialScan
        );

    private string Hash()
    {
        using var stream = Open();
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }
}
