namespace FamilyEstimates.Reports;

/// <summary>A number with the format that a spreadsheet should show it in.</summary>
internal sealed record Formatted(double Value, string Format = Formatted.Whole, bool IsItalic = false)
{
    /// <summary>Leaves room for a mark, so that the digits of marked and unmarked figures line up.</summary>
    public const string Whole = "#,##0_ _E";

    /// <summary>The mark is in the cell's format, so the cell is still a number.</summary>
    public static string Marked(string mark) => mark.Length == 0 ? Whole : $"#,##0\" {mark}\"";
}

/// <summary>Text that leads to the top of another sheet.</summary>
internal sealed record Link(string Text, string Sheet);

/// <summary>One table on one sheet. A cell is text, a link, a number or null; the first columns are labels.</summary>
internal sealed record Sheet(
    string Name,
    string? Title,
    IReadOnlyList<string> Header,
    IEnumerable<IReadOnlyList<object?>> Rows
)
{
    /// <summary>Statistics Canada's symbol for a figure that does not exist.</summary>
    public const string NotAvailable = "..";

    public int LabelColumns { get; init; } = 1;

    /// <summary>A line under the title.</summary>
    public string? Hint { get; init; }

    /// <summary>Whether the reader picks rows by a filter. The labels then stay in view beside the figures.</summary>
    public bool HasFilter { get; init; }

    /// <summary>The label in the first column that the filter starts on. Without one, every row shows.</summary>
    public string? OpensOn { get; init; }

    public IReadOnlyList<DropDown> DropDowns { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    public Func<IReadOnlyList<object?>, bool> IsTotal { get; init; } = _ => false;

    /// <summary>Null for a number or an empty cell.</summary>
    public static string? TextOf(object? cell) => cell as string ?? (cell as Link)?.Text;
}
