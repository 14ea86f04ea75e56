using System.Text;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>
/// A table's text, in the encoding that it turns out to have. UTF-8 and UTF-16 show themselves. Any other text is in
/// the stated encoding, or else in Windows-1252 if it makes sense there.
/// </summary>
internal sealed class TableText
{
    private readonly InputFile file;
    private readonly Encoding? wide;
    private readonly Lazy<bool> isUtf8;

    public TableText(InputFile file)
    {
        this.file = file;
        wide = TextBytes.WideEncoding(file);
        isUtf8 = new(Survey);
    }

    /// <summary>The name of the encoding. With none stated, it is that of the text read so far.</summary>
    public string EncodingName =>
        (wide ?? (isUtf8 is { IsValueCreated: true, Value: false } ? Stated ?? TextBytes.Windows1252 : Encoding.UTF8))
            .WebName.ToUpperInvariant()
            .Replace("WINDOWS", "Windows", StringComparison.Ordinal);

    /// <summary>The fault of a text that seems to be in another code page. It matters only for cells that are read.</summary>
    public Fault? Misreading { get; private set; }

    private Encoding? Stated => file.StatedEncoding is UnicodeEncoding ? null : file.StatedEncoding;

    /// <summary>The text as UTF-8 or Windows-1252, which <see cref="TextBytes.Decode"/> tells apart.</summary>
    public Stream Open()
    {
        if (file.Columnar is { } columns)
            return columns.OpenText();
        if (Stated is null)
            return new WatchedText(TextBytes.Open(file), () => _ = isUtf8.Value);

        // A file that is part UTF-8 and part Windows-1252 is read cell by cell.
        return isUtf8.Value || Stated.Equals(TextBytes.Windows1252)
            ? TextBytes.Open(file)
            : Encoding.CreateTranscodingStream(TextBytes.Open(file), Stated, Encoding.UTF8);
    }

    public void ThrowIfMisread()
    {
        if (Misreading is not null)
            throw new InvalidInputException(Misreading);
    }

    private bool Survey()
    {
        TextSurvey survey = new(TextBytes.Open(file));
        Misreading = survey.Misreading(file.Name, Stated);
        if (Stated is not null)
            ThrowIfMisread();
        return survey.IsUtf8;
    }
}
