using FamilyEstimates.Components;

namespace FamilyEstimates.Storage;

/// <summary>Reads assumed shares and profiles. A name in a study's own table replaces every built-in row of that name.</summary>
internal static class AssumptionsTable
{
    private static readonly NumberKind Years = new("a number of years from 0 to 20", 0, 20);

    public static AssumedValues Default { get; } = new(Read(InputFile.BuiltIn("assumptions.csv")!, new(new()), null));

    public static AssumedValues Over(InputFile file, ReadOptions options)
    {
        var own = Read(file, options, [.. Default.All.Select(value => value.Name).Distinct()]);
        return new([.. Default.All.Where(value => !own.Exists(other => other.Name == value.Name)), .. own]);
    }

    private static List<AssumedValue> Read(InputFile file, ReadOptions options, List<string>? known)
    {
        using var table = TableFile.Open(file, options, "name", "value");
        var (name, age, value, source) = (table.Required("name"), table.Optional("age"), table.Required("value"), table.Optional("source"));
        UniqueRows<(string Name, int? Age)> unique = new(table, "name and age", canAdd: false);
        return table.Rows(() =>
        {
            var text = table.Text(name);
            var isProfile = text.StartsWith("profile_", StringComparison.Ordinal);
            if (known?.Contains(text) == false) table.Refuse(name, $"a name from reference-data/assumptions.csv{Spelling.Suggest(text, known)}");
            var at = isProfile ? table.Value(age ?? table.Required("age"), CellTypes.Age)?.From : null;
            var number = table.Number(value, isProfile ? NumberKind.Weight : text == "spouse_age_gap" ? Years : NumberKind.Probability);
            unique.Add((text, at), number);
            return isProfile && at is null ? null : new AssumedValue(text, at, number, table.Text(source));
        });
    }
}
