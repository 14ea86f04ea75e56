using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Maps another survey's columns, codes or fixed-width positions onto the fields of a roster.</summary>
internal sealed record RosterLayout
{
    public const string GroupQuarters = "group_quarters";

    public static IReadOnlyList<string> Fields { get; } =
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
        GroupQuarters,
    ];

    /// <summary>The fields that a file with one row for each household may give.</summary>
    public static IReadOnlyList<string> HouseholdFields { get; } =
    ["region", "weight", "household_weight", "stratum", "cluster", GroupQuarters];

    /// <summary>The layout of a roster that needs none.</summary>
    public static RosterLayout Standard { get; } = new();

    public static IEnumerable<string> BuiltInNames =>
        ReferenceData.PathsUnder("layouts").Select(Path.GetFileNameWithoutExtension)!;

    public IReadOnlyDictionary<string, FieldSource> Sources { get; init; } = Fields.ToDictionary(name => name, Usual);

    /// <summary>
    /// The columns of a fixed-width file from left to right, gaps included. Empty for a delimited file.
    /// </summary>
    public IReadOnlyList<(string Name, int Width)> Widths { get; init; } = [];

    public string ReplicatePrefix { get; init; } = "replicate";

    public string HouseholdReplicatePrefix { get; init; } = "replicate";

    public ReplicateDesign Replicates { get; init; } = ReplicateDesign.Unstated;

    /// <summary>What weights are divided by, where a fixed-width file leaves out the decimal point.</summary>
    public double WeightDivisor { get; init; } = 1;

    public FieldSource this[string field] => Sources[field];

    /// <summary>The source of a field that a layout does not name. Only a layout can declare group quarters.</summary>
    public static FieldSource Usual(string field) =>
        field == GroupQuarters ? FieldSource.Plain(field) with { Columns = [] } : FieldSource.Plain(field);

    /// <summary>A layout from a file, or one that ships with famest by its name.</summary>
    public static RosterLayout Find(string name, InputFile? file)
    {
        file ??= ReferenceData.Find($"layouts/{name}.toml");
        if (file is not null)
            return LayoutFile.Read(file);
        var expected = Messages.Roster.LayoutFileOr(Phrase.OneOf(BuiltInNames));
        throw new InvalidInputException(new Fault(new(name), null, Messages.Roster.NoSuchLayout, expected));
    }

    /// <summary>The layout with each field's alternatives settled. The roster's columns come before the household file's.</summary>
    public RosterLayout Settled(TableHeader roster, TableHeader? households)
    {
        return this with { Sources = Fields.ToDictionary(field => field, Settle) };

        FieldSource Settle(string field)
        {
            var source = this[field];
            if (source.In(roster, FieldPlace.Roster) is { } own)
                return own;
            var mayBeJoined = households is not null && HouseholdFields.Contains(field);
            return (mayBeJoined ? source.In(households!, FieldPlace.HouseholdFile) : null) ?? source;
        }
    }

    /// <summary>Whether a settled layout has found a field in either file, or gives it a constant.</summary>
    public bool Finds(string field) => this[field] is { Constant: not null } or { Place: not FieldPlace.Neither };

    /// <summary>The columns of a table that no field comes from.</summary>
    public IEnumerable<Column> Unmapped(TableHeader header) =>
        header.Columns.Except(Fields.SelectMany(field => this[field].Columns).SelectMany(header.Named));
}
