using System.Text;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads a layout's TOML file. What could fit no roster is the layout's fault, and is refused on its line.</summary>
internal sealed class LayoutFile(SettingsFile file)
{
    private const int LongestCode = 100;

    private static readonly string[] Weights = ["weight", "household_weight"];
    private static readonly string[] Links = ["partner", "mother", "father"];

    public static RosterLayout Read(InputFile input)
    {
        Findings findings = new();
        SettingsFile file = new(input.Name, TomlSettings.Parse(input), findings);
        var layout = new LayoutFile(file).Layout();
        file.CheckForUnknown(strict: true);
        findings.ThrowIfFaulty();
        return layout;
    }

    private static List<int>? Lengths(string text)
    {
        var lengths = text.Split(',').Select(part => int.TryParse(part, out var length) ? length : 0).Order().ToList();
        return lengths[0] >= 1 && lengths[^1] <= LongestCode ? lengths : null;
    }

    private RosterLayout Layout()
    {
        file.Text("description");
        var prefix = file.Text("replicate_prefix") ?? "replicate";
        var optional = OptionalFields();
        return new()
        {
            ReplicatePrefix = prefix,
            HouseholdReplicatePrefix = file.Text("household_replicate_prefix") ?? prefix,
            Replicates = ReplicateSettings.Read(file),
            WeightDivisor = Math.Pow(10, file.Whole("weight_decimals", 0, 10) ?? 0),
            Widths = Positions(),
            Sources = RosterLayout.Fields.ToDictionary(field => field, field => Field(field, optional.Contains(field))),
        };
    }

    private IReadOnlyList<string> OptionalFields()
    {
        var optional = file.List("optional") ?? [];
        if (optional.Except(RosterLayout.Fields).FirstOrDefault() is { } unknown)
            file.Refuse("optional", Spelling.OneOf(unknown, RosterLayout.Fields));
        return optional;
    }

    private FieldSource Field(string field, bool isOptional)
    {
        var usual = RosterLayout.Usual(field);
        var first = Source("", field, usual with { Constant = Constant(field) });
        var alternatives =
            from name in file.Subsections("alternatives")
            let section = $"alternatives.{name}."
            where file.List($"{section}columns.{field}") is not null
            select Source(section, field, first);
        return first with
        {
            Alternatives = [.. alternatives],
            IsPromised = !isOptional && !first.Columns.SequenceEqual(usual.Columns),
        };
    }

    /// <summary>A section with no codes of its own for the field keeps the earlier ones.</summary>
    private FieldSource Source(string section, string field, FieldSource earlier)
    {
        var columns = file.List($"{section}columns.{field}") ?? earlier.Columns;
        if (Weights.Contains(field) && columns.Count > 1)
            file.Refuse($"{section}columns.{field}", Messages.Roster.OneColumnOfWeights);
        var codes = file.Section($"{section}codes.{field}");
        foreach (var (code, meaning) in codes)
            CheckMeaning($"{section}codes.{field}.{code}", field, meaning);
        return new(columns, earlier.Constant, codes.Count > 0 ? codes : earlier.Codes)
        {
            Cut = Weights.Contains(field) ? null : Cut(section, field),
            PresentIf = Links.Contains(field) ? file.Section($"{section}present_if.{field}") : [],
        };
    }

    private string? Constant(string field)
    {
        var key = $"constants.{field}";
        if (file.Text(key) is not { } constant)
            return null;

        // A constant may be one of the layout's codes, whose meanings have their own check.
        if (file.Section($"codes.{field}").Count == 0)
            CheckMeaning(key, field, constant);
        var isWeight = NumberReader.TryPlain(Encoding.UTF8.GetBytes(constant), out var weight, out _) && weight >= 0;
        if (Weights.Contains(field) && !isWeight)
            file.Refuse(key, NumberKind.Weight.Expected);
        return constant;
    }

    private void CheckMeaning(string key, string field, string meaning)
    {
        if (RosterCells.ExpectedInPlaceOf(meaning, field) is { } expected)
            file.Refuse(key, expected);
    }

    private CellCut? Cut(string section, string field)
    {
        var characters = file.Parsed($"{section}characters.{field}", Messages.Roster.Positions, CharacterRange.Parse);
        if (characters is null)
            return null;
        var lengths = file.Parsed($"{section}lengths.{field}", Messages.Roster.Lengths(LongestCode), Lengths);
        return new(characters, lengths ?? []);
    }

    private List<(string, int)> Positions()
    {
        List<(string Name, CharacterRange Range)> spans = [];
        foreach (var (name, text) in file.Section("positions"))
        {
            if (CharacterRange.Parse(text) is { } range)
                spans.Add((name, range));
            else
                file.Refuse($"positions.{name}", Messages.Roster.Positions);
        }

        List<(string, int)> widths = [];
        var end = 0;
        foreach (var (name, (first, last)) in spans.OrderBy(span => span.Range.First))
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
}
