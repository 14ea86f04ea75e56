using System.Globalization;

namespace FamilyEstimates.LfsRecode;

/// <summary>What a link joins: two partners, or a child and a parent.</summary>
internal enum LinkKind
{
    Partner,
    Parent,
}

/// <summary>
/// One thing that a roster says of a possible link, such as the gap in age. Each of its levels is a clue, with odds of
/// its own.
/// </summary>
internal sealed class Evidence(LinkKind kind, string name, string[] levels)
{
    private int[] cuts = [];

    public LinkKind Kind => kind;

    public string Name => name;

    public IReadOnlyList<string> Levels => levels;

    /// <summary>The number of its first level among all clues.</summary>
    public int FirstClue { get; set; }

    /// <summary>Evidence whose levels are classes of a whole number, each starting at a cut.</summary>
    public static Evidence InClasses(LinkKind kind, string name, params int[] cuts)
    {
        var inner = cuts.Zip(cuts[1..], (from, next) => from == next - 1 ? Word(from) : Span(from, next - 1));
        return new(kind, name, [$"under_{Word(cuts[0])}", .. inner, $"{Word(cuts[^1])}_or_more"]) { cuts = cuts };
    }

    /// <summary>Evidence with a level for each pair of the levels of two facts.</summary>
    public static Evidence Crossing(LinkKind kind, string name, string[] rows, string[] columns) =>
        new(kind, name, [.. rows.SelectMany(row => columns.Select(column => $"{row}*{column}"))]);

    public int ClassOf(int number)
    {
        var level = 0;
        while (level < cuts.Length && number >= cuts[level])
            level++;
        return level;
    }

    // A spreadsheet would take 3-5 for a date, and -9 for a formula.
    private static string Span(int from, int to) => $"{Word(from)}_to_{Word(to)}";

    private static string Word(int number) =>
        (number < 0 ? "minus_" : "") + Math.Abs(number).ToString(CultureInfo.InvariantCulture);
}
