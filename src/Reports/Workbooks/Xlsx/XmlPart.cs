using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;

namespace FamilyEstimates.Reports;

/// <summary>One XML file of a workbook, written straight into the archive. A null attribute is left out.</summary>
internal sealed class XmlPart : IDisposable
{
    public const string Schemas = "http://schemas.openxmlformats.org/";
    public const string Spreadsheet = Schemas + "spreadsheetml/2006/main";

    private static readonly XmlWriterSettings Settings = new()
    {
        Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        NewLineHandling = NewLineHandling.Entitize,
        CloseOutput = true,
    };

    public XmlPart(ZipArchive archive, string path, string root, string schema = Spreadsheet)
    {
        var entry = archive.CreateEntry(path, CompressionLevel.Fastest);

        // The earliest time that an archive can hold, so that a run can be repeated to the byte.
        entry.LastWriteTime = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);
        Writer = XmlWriter.Create(entry.Open(), Settings);
        Writer.WriteStartDocument(standalone: true);
        Writer.WriteStartElement(root, schema);
    }

    public XmlWriter Writer { get; }

    /// <summary>Starts an element, which ends when the result is disposed.</summary>
    public OpenElement Open(string name, params ReadOnlySpan<(string Name, object? Value)> attributes)
    {
        Writer.WriteStartElement(name);
        foreach (var (attribute, value) in attributes)
        {
            if (value is not null)
                Writer.WriteAttributeString(attribute, TextOf(value));
        }

        return new(Writer);
    }

    public void Empty(string name, params ReadOnlySpan<(string Name, object? Value)> attributes) =>
        Open(name, attributes).Dispose();

    public void Text(string name, string text, params ReadOnlySpan<(string Name, object? Value)> attributes)
    {
        using (Open(name, attributes))
            Writer.WriteString(text);
    }

    public void Dispose()
    {
        Writer.WriteEndDocument();
        Writer.Dispose();
    }

    private static string? TextOf(object value) =>
        value is bool truth ? (truth ? "1" : "0") : Convert.ToString(value, CultureInfo.InvariantCulture);

    internal readonly struct OpenElement(XmlWriter writer) : IDisposable
    {
        public void Dispose() => writer.WriteEndElement();
    }
}
