namespace FamilyEstimates.Reports;

/// <summary>The letters of a cell. Its size is in points, and its colour is alpha, red, green and blue.</summary>
internal sealed record Lettering(
    int Size = 11,
    string Colour = "FF000000",
    bool IsBold = false,
    bool IsItalic = false,
    bool IsUnderlined = false
);

/// <summary>How a cell is shown. Alignments are in the file format's words, and null leaves them to the program.</summary>
internal sealed record Look(Lettering Lettering)
{
    /// <summary>Room for the button of a filter beside a heading.</summary>
    private const int FilterButton = 2;

    public static Look Plain { get; } = new(new Lettering());

    public static Look Title { get; } = new(new Lettering(Size: 13, IsBold: true));

    public static Look Hint { get; } = new(new Lettering(Size: 9));

    public static Look Note { get; } = Hint with { Wraps = true, Vertical = "top" };

    public static Look LabelHeading { get; } =
        new(new Lettering(Colour: "FFFFFFFF", IsBold: true)) { IsShaded = true, Wraps = true };

    public static Look FigureHeading { get; } = LabelHeading with { Horizontal = "right", Indent = FilterButton };

    public string? Format { get; init; }

    public string? Horizontal { get; init; }

    public string? Vertical { get; init; }

    public int Indent { get; init; }

    public bool Wraps { get; init; }

    public bool IsShaded { get; init; }

    public bool HasRuleAbove { get; init; }

    /// <summary>A cell in the body of a table.</summary>
    public static Look Of(object cell, bool isLabel, bool isTotal, bool wraps)
    {
        var number = cell as Formatted;
        Lettering lettering =
            cell is Link
                ? new(Colour: "FF0000FF", IsUnderlined: true)
                : new(IsBold: isTotal, IsItalic: number?.IsItalic == true);
        return new(lettering)
        {
            Format = number?.Format,
            Horizontal = isLabel ? "left" : "right",
            Wraps = wraps,
            HasRuleAbove = isTotal,
        };
    }
}
