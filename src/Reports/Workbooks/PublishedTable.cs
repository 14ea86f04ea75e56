using FamilyEstimates.Distribution;

namespace FamilyEstimates.Reports;

/// <summary>One survey's released table, as the cells of a sheet. Every figure is a released one.</summary>
internal sealed class PublishedTable(SurveyResult survey, ReleaseTable table)
{
    private readonly Dictionary<string, int> rows = Positions(table.Source.Regions);
    private readonly Dictionary<string, int> columns = Positions(table.Source.Categories);

    public SurveyResult Survey => survey;

    public ReleaseTable Table => table;

    public IReadOnlyList<string> Regions => table.Source.Regions;

    public bool HasModelledFigures => rows.Values.Any(row => columns.Values.Any(column => IsModelled(row, column)));

    /// <summary>A figure, or the mark in its place. No category stands for the total of them all.</summary>
    public object Cell(string region, string? category)
    {
        var column = category is null ? columns.Count : columns.GetValueOrDefault(category, -1);
        if (column < 0 || !rows.TryGetValue(region, out var row))
            return Sheet.NotAvailable;
        var cell = table.Cells[row][column];
        if (cell.Figure is not { } figure)
            return cell.Mark;
        return new Formatted(figure, Formatted.Marked(cell.Mark), IsItalic: IsModelled(row, column));
    }

    private static Dictionary<string, int> Positions(IReadOnlyList<string> names) =>
        names.Index().ToDictionary(name => name.Item, name => name.Index);

    private bool IsModelled(int row, int column) =>
        column < columns.Count
        && table.Cells[row][column].Figure is not null
        && table.Source.Cells[row][column].IsModelled;
}
