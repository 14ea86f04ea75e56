using System.IO.Compression;

namespace FamilyEstimates.Reports;

/// <summary>
/// Writes sheets as .xlsx, which is an archive of XML files (ECMA-376). No library does it: ClosedXML takes longer to
/// start than a study takes to run, and SpreadCheetah, which streams, has no print layout and no selection for a filter.
/// </summary>
internal static class Workbook
{
    private const string Package = XmlPart.Schemas + "package/2006/";
    private const string Relations = XmlPart.Schemas + "officeDocument/2006/relationships";
    private const string MediaTypes = "application/vnd.openxmlformats-";
    private const string Folder = "xl/";

    private static readonly Part Book = new("workbook.xml", "officeDocument", "sheet.main");
    private static readonly Part StylesPart = new("styles.xml", "styles", "styles");
    private static readonly Part TextsPart = new("sharedStrings.xml", "sharedStrings", "sharedStrings");

    /// <summary>The file, which is the same to the byte for the same sheets.</summary>
    public static byte[] Of(params IEnumerable<Sheet> sheets)
    {
        using MemoryStream file = new();
        using (ZipArchive archive = new(file, ZipArchiveMode.Create, leaveOpen: true))
            Write(archive, [.. sheets.Select(sheet => new SheetLayout(sheet))]);
        return file.ToArray();
    }

    private static void Write(ZipArchive archive, List<SheetLayout> sheets)
    {
        var sheetParts = sheets.Select((_, i) => new Part($"worksheets/sheet{i + 1}.xml", "worksheet", "worksheet"));
        List<Part> parts = [.. sheetParts, StylesPart, TextsPart];
        WriteContentTypes(archive, [Book, .. parts]);
        WriteRelations(archive, "_rels/.rels", [Book with { Name = Book.Path }]);
        WriteRelations(archive, $"{Folder}_rels/{Book.Name}.rels", parts);
        WriteBook(archive, sheets);

        Styles styles = new();
        SharedTexts texts = new();
        for (var i = 0; i < sheets.Count; i++)
        {
            using XmlPart xml = new(archive, parts[i].Path, "worksheet");
            new SheetPart(xml, sheets[i]).Write(styles, texts);
        }

        styles.Write(archive, StylesPart.Path);
        texts.Write(archive, TextsPart.Path);
    }

    private static void WriteContentTypes(ZipArchive archive, List<Part> parts)
    {
        using XmlPart xml = new(archive, "[Content_Types].xml", "Types", Package + "content-types");
        xml.Empty("Default", ("Extension", "rels"), ("ContentType", MediaTypes + "package.relationships+xml"));
        xml.Empty("Default", ("Extension", "xml"), ("ContentType", "application/xml"));
        foreach (var part in parts)
        {
            var type = $"{MediaTypes}officedocument.spreadsheetml.{part.Content}+xml";
            xml.Empty("Override", ("PartName", "/" + part.Path), ("ContentType", type));
        }
    }

    private static void WriteRelations(ZipArchive archive, string path, List<Part> parts)
    {
        using XmlPart xml = new(archive, path, "Relationships", Package + "relationships");
        for (var i = 0; i < parts.Count; i++)
        {
            var type = $"{Relations}/{parts[i].Relation}";
            xml.Empty("Relationship", ("Id", RelationId(i)), ("Type", type), ("Target", parts[i].Name));
        }
    }

    private static string RelationId(int index) => $"rId{index + 1}";

    private static void WriteBook(ZipArchive archive, List<SheetLayout> sheets)
    {
        using XmlPart xml = new(archive, Book.Path, "workbook");
        xml.Writer.WriteAttributeString("xmlns", "r", null, Relations);
        using (xml.Open("bookViews"))
            xml.Empty("workbookView");
        using (xml.Open("sheets"))
        {
            for (var i = 0; i < sheets.Count; i++)
            {
                using (xml.Open("sheet", ("name", Address.SheetName(sheets[i].Table.Name)), ("sheetId", i + 1)))
                    xml.Writer.WriteAttributeString("id", Relations, RelationId(i));
            }
        }

        using var names = xml.Open("definedNames");
        for (var i = 0; i < sheets.Count; i++)
            WriteNamedRanges(xml, sheets[i], i);
    }

    /// <summary>Excel finds a sheet's filter and its repeated headings under these names.</summary>
    private static void WriteNamedRanges(XmlPart xml, SheetLayout sheet, int index)
    {
        if (sheet.Table.HasFilter)
        {
            var cells = $"$A${sheet.HeaderRow}:${Address.Column(sheet.Widths.Length)}${sheet.LastRow}";
            var range = Address.OnSheet(sheet.Table.Name, cells);
            xml.Text(
                "definedName",
                range,
                ("name", "_xlnm._FilterDatabase"),
                ("localSheetId", index),
                ("hidden", true)
            );
        }

        xml.Text("definedName", PrintLayout.Repeated(sheet), ("name", "_xlnm.Print_Titles"), ("localSheetId", index));
    }

    /// <summary>A file of the archive, with the format's names for its role and for its content.</summary>
    private sealed record Part(string Name, string Relation, string Content)
    {
        public string Path => Folder + Name;
    }
}
