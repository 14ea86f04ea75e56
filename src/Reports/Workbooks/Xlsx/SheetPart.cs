namespace FamilyEstimates.Reports;

/// <summary>Writes a sheet's file: its cells, and what goes around them, in the order that the format asks.</summary>
internal sealed class SheetPart(XmlPart xml, SheetLayout layout)
{
    /// <summary>A column's stored width includes its margins.</summary>
    private const decimal ColumnMargins = 0.710625m;

    private readonly Sheet table = layout.Table;

    public void Write(Styles styles, SharedTexts texts)
    {
        using (xml.Open("sheetPr", ("filterMode", table is { HasFilter: true, OpensOn: not null })))
            xml.Empty("pageSetUpPr", ("fitToPage", true));
        WriteExtent();
        WriteFrozenPanes();
        xml.Empty("sheetFormatPr", ("defaultRowHeight", SheetLayout.LineHeight));
        WriteWidths();
        new SheetCells(xml, layout, styles, texts).Write();
        WriteFilter();
        WriteMergedNotes();
        WriteDropDowns();
        WriteLinks();
        PrintLayout.Write(xml, layout);
    }

    private void WriteExtent()
    {
        var (lastRow, lastColumn) =
            table.Notes.Count == 0
                ? (layout.LastRow, table.Header.Count)
                : (layout.FirstNoteRow + table.Notes.Count - 1, layout.NoteColumns);
        xml.Empty("dimension", ("ref", Address.Range(1, 1, lastRow, lastColumn)));
    }

    private void WriteFrozenPanes()
    {
        var columns = table.HasFilter ? table.LabelColumns : 0;
        using var views = xml.Open("sheetViews");
        using var view = xml.Open("sheetView", ("workbookViewId", 0));
        xml.Empty(
            "pane",
            ("xSplit", columns),
            ("ySplit", layout.HeaderRow),
            ("topLeftCell", Address.Cell(layout.HeaderRow + 1, columns + 1)),
            ("activePane", columns == 0 ? "bottomLeft" : "bottomRight"),
            ("state", "frozen")
        );
    }

    private void WriteWidths()
    {
        using var columns = xml.Open("cols");
        for (var column = 1; column <= layout.Widths.Length; column++)
        {
            var width = layout.Widths[column - 1] + ColumnMargins;
            xml.Empty("col", ("min", column), ("max", column), ("width", width), ("customWidth", true));
        }
    }

    /// <summary>The filter spans the figures too, so that sorting by it keeps each row whole.</summary>
    private void WriteFilter()
    {
        if (!table.HasFilter)
            return;
        var range = Address.Range(layout.HeaderRow, 1, layout.LastRow, table.Header.Count);
        using var filter = xml.Open("autoFilter", ("ref", range));
        if (table.OpensOn is null)
            return;
        using (xml.Open("filterColumn", ("colId", 0)))
        using (xml.Open("filters"))
            xml.Empty("filter", ("val", table.OpensOn));
    }

    private void WriteMergedNotes()
    {
        if (table.Notes.Count == 0)
            return;
        using var merged = xml.Open("mergeCells", ("count", table.Notes.Count));
        for (var row = layout.FirstNoteRow; row < layout.FirstNoteRow + table.Notes.Count; row++)
            xml.Empty("mergeCell", ("ref", Address.Range(row, 1, row, layout.NoteColumns)));
    }

    private void WriteDropDowns()
    {
        var rules = table.DropDowns.SelectMany(list => list.Rules(layout)).ToList();
        if (rules.Count == 0)
            return;
        using var all = xml.Open("dataValidations", ("count", rules.Count));
        foreach (var rule in rules)
        {
            using var element = xml.Open(
                "dataValidation",
                ("type", "list"),
                ("allowBlank", true),
                ("showErrorMessage", true),
                ("sqref", rule.Ranges)
            );
            xml.Text("formula1", $"\"{rule.Choices}\"");
        }
    }

    private void WriteLinks()
    {
        if (!layout.Rows.Exists(cells => cells.Any(cell => cell is Link)))
            return;
        using var links = xml.Open("hyperlinks");
        foreach (var (row, cells) in layout.Rows.Index())
        {
            foreach (var (column, cell) in cells.Index())
            {
                if (cell is not Link link)
                    continue;
                var place = Address.Cell(layout.HeaderRow + 1 + row, 1 + column);
                xml.Empty("hyperlink", ("ref", place), ("location", Address.OnSheet(link.Sheet, "A1")));
            }
        }
    }
}
