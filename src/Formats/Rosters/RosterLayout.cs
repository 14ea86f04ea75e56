using System.Text;
using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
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

    private static string Bare(string code) =>
        Spelling.WithoutPointZero(code) is [_, ..] digits && digits.All(char.IsAsciiDigit)
            ? digits.TrimStart('0').PadLeft(1, '0')
            : code.ToUpperInvariant();
}

/// <summary>Maps another survey's columns, codes or fixed-width positions onto the fields of a roster.</summary>
internal sealed class RosterLayout
{
    private static readonly string[] Fields =
    [
        "household",
        "economic_family",
        "person",
        "region",
        "relationship",
        "age",
        "sex",
        "marital_status",
        "weight",
        "household_weight",
        "stratum",
        "cluster",
        "partner",
        "mother",
        "father",
    ];

    private readonly Dictionary<string, FieldSource> sources = [];

    /// <summary>The layout of a roster that needs none.</summary>
    public static RosterLayout Standard { get; } = new();

    /// <summary>
    /// The columns of a fixed-width file from left to right, gaps included. Empty for a delimited file.
    /// </summary>
    public IReadOnlyList<(string Name, int Width)> Widths { get; private set; } = [];

    public string ReplicatePrefix { get; private set; } = "replicate";

    public ReplicateDesign Replicates { get; private set; } = ReplicateDesign.Unstated;

    /// <summary>What weights are divided by, where a fixed-width file leaves out the decimal point.</summary>
    public double WeightDivisor { get; private set; } = 1;

    public static IEnumerable<string> BuiltInNames =>
        ReferenceData.PathsUnder("layouts").Select(Path.GetFileNameWithoutExtension)!;

    public FieldSource this[string field] =>
        sources.GetValueOrDefault(field) ?? new([field], null, new Dictionary<string, string>());

    /// <summary>Whether the layout names columns for a field, which the file must then have.</summary>
    public bool Maps(string field) => !this[field].Columns.SequenceEqual([field]);

    /// <summary>Whether a table has a field, or the layout gives it a constant.</summary>
    public bool Finds(string field, TableHeader header) =>
        this[field].Constant is not null || this[field].Columns.Any(header.Has);

    /// <summary>The columns of a table that no field comes from.</summary>
    public IEnumerable<Column> Unmapped(TableHeader header) =>
        header.Columns.Except(Fields.SelectMany(field => this[field].Columns).SelectMany(header.Named));

    /// <summary>A layout from a file, or one that ships with famest by its name.</summary>
    public static RosterLayout Find(string name, InputFile? file)
    {
        file ??= ReferenceData.Find($"layouts/{name}.toml");
        if (file is not null)
            return Read(file);
        var expected = Messages.Roster.LayoutFileOr(Phrase.OneOf(BuiltInNames));
        throw new InvalidInputException(new Fault(new(name), null, Messages.Roster.NoSuchLayout, expected));
    }

    private static RosterLayout Read(InputFile input)
    {
        Findings findings = new();
        SettingsFile file = new(input.Name, TomlSettings.Parse(input), findings);
        file.Text("description");
        RosterLayout layout = new()
        {
            ReplicatePrefix = file.Text("replicate_prefix") ?? "replicate",
            Replicates = ReplicateSettings.Read(file),
            WeightDivisor = Math.Pow(10, file.Whole("weight_decimals", 0, 10) ?? 0),
            Widths = ReadPositions(file),
        };
        foreach (var field in Fields)
        {
            var columns = file.List($"columns.{field}");
            var constant = file.Text($"constants.{field}");
            layout.sources[field] = new(columns ?? [field], constant, file.Section($"codes.{field}"));
        }

        layout.CheckWeight(file, "weight");
        layout.CheckWeight(file, "household_weight");
        file.CheckForUnknown(strict: true);
        findings.ThrowIfFaulty();
        return layout;
    }

    private static List<(string, int)> ReadPositions(SettingsFile file)
    {
        List<FixedColumn> spans = [];
        foreach (var (name, text) in file.Section("positions"))
        {
            if (FixedColumn.Parse(name, text) is { } span)
                spans.Add(span);
            else
                file.Refuse($"positions.{name}", Messages.Roster.Positions);
        }

        List<(string, int)> widths = [];
        var end = 0;
        foreach (var (name, first, last) in spans.OrderBy(span => span.First))
        {
            if (first <= end)
                file.Refuse($"positions.{name}", Messages.Roster.OwnPositions);
            if (first > end + 1)
                widths.Add(("", first - end - 1));
            widths.Add((name, last - first + 1));
            end = last;
        }

        return widths;
    }

    private void CheckWeight(SettingsFile file, string field)
    {
        if (this[field].Columns.Count > 1)
            file.Refuse($"columns.{field}", Messages.Roster.OneColumnOfWeights);
        if (this[field].Constant is not { } constant)
            return;
        if (!NumberReader.TryPlain(Encoding.UTF8.GetBytes(constant), out var weight, out _) || weight < 0)
            file.Refuse($"constants.{field}", NumberKind.Weight.Expected);
    }

    private sealed record FixedColumn(string Name, int First, int Last)
    {
        public static FixedColumn? Parse(string name, string positions)
        {
            var ends = positions.Split('-');
            if (ends.Length > 2 || !int.TryParse(ends[0], out var first) || !int.TryParse(ends[^1], out var last))
                return null;
            return first >= 1 && last >= first && last <= Limits.LineBytes ? new(name, first, last) : null;
        }
    }
}
