using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Where one roster field comes from: some columns joined, or else a constant; and what its codes mean.
/// </summary>
internal sealed record FieldSource(
    IReadOnlyList<string> Columns,
    string? Constant,
    IReadOnlyDictionary<string, string> Codes
)
{
    /// <summary>The part of the cell that is the field, if it is not the whole.</summary>
    public CellCut? Cut { get; init; }

    /// <summary>For a link, the columns and their codes that say that the relative lives in the household.</summary>
    public IReadOnlyDictionary<string, string> PresentIf { get; init; } = new Dictionary<string, string>();

    /// <summary>The sources to try, in order, where a file lacks these columns.</summary>
    public IReadOnlyList<FieldSource> Alternatives { get; init; } = [];

    /// <summary>Whether the file must have the field even for a job that could do without it.</summary>
    public bool IsPromised { get; init; }

    /// <summary>The file that was found to have the columns.</summary>
    public FieldPlace Place { get; init; }

    /// <summary>The columns to ask a table for. "a|b" asks for either.</summary>
    public IEnumerable<string> Wanted =>
        Enumerable
            .Range(0, Choices.Max(source => source.Columns.Count))
            .Select(part => Choices.Select(source => source.Part(part)).OfType<string>())
            .Select(names => string.Join('|', names.Distinct()));

    private IEnumerable<FieldSource> Choices => Alternatives.Prepend(this);

    /// <summary>A field under its own name, with a roster's own codes.</summary>
    public static FieldSource Plain(string field) => new([field], null, new Dictionary<string, string>());

    /// <summary>01, 1 and 1.0 are one code.</summary>
    public static bool AreOneCode(string one, string other) => Bare(one) == Bare(other);

    /// <summary>The first of the alternatives whose columns a table has, or null.</summary>
    public FieldSource? In(TableHeader header, FieldPlace place) =>
        Choices.FirstOrDefault(source => source.Columns.Count > 0 && source.Columns.All(header.Has)) is { } found
            ? found with
            {
                Place = place,
            }
            : null;

    /// <summary>A code's meaning. 01 and 1 are one code, and "*" stands for any other.</summary>
    public string? Translate(string code)
    {
        if (Codes.Count == 0)
            return code;
        return Codes.GetValueOrDefault(code)
            ?? Codes.FirstOrDefault(known => Bare(known.Key) == Bare(code)).Value
            ?? Codes.GetValueOrDefault("*");
    }

    /// <summary>Whether a cell is blank, or spells a missing value or an error that is not listed as a code.</summary>
    public bool LacksValue(string cell)
    {
        if (cell.Length == 0)
            return true;
        return (Symbols.IsMissing(cell) || Symbols.IsError(cell)) && !Codes.Keys.Any(code => Bare(code) == Bare(cell));
    }

    private static string Bare(string code)
    {
        if (code is ['-', >= '0' and <= '9', ..])
            return '-' + Bare(code[1..]);
        return Spelling.WithoutPointZero(code) is [_, ..] digits && digits.All(char.IsAsciiDigit)
            ? digits.TrimStart('0').PadLeft(1, '0')
            : code.ToUpperInvariant();
    }

    /// <summary>One of the joined columns. A source with fewer stands by its last.</summary>
    private string? Part(int index) => Columns.Take(index + 1).LastOrDefault();
}

/// <summary>Which file has a field.</summary>
internal enum FieldPlace
{
    Neither,
    Roster,
    HouseholdFile,
}
