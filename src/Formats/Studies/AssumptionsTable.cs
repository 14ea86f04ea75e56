using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Reads assumed shares and profiles. A name in a study's own table replaces every built-in row of that name.
/// </summary>
internal static class AssumptionsTable
{
    private static readonly Dictionary<string, NumberKind> Bounds = [];

    public static AssumedValues Default { get; } =
        new(Read(ReferenceData.Find("assumptions.csv")!, new(new()), isBuiltIn: true));

    public static AssumedValues Over(InputFile file, ReadOptions options)
    {
        var own = Read(file, options, isBuiltIn: false);
        return new([.. Default.All.Where(value => !own.Exists(other => other.Name == value.Name)), .. own]);
    }

    private static List<AssumedValue> Read(InputFile file, ReadOptions options, bool isBuiltIn)
    {
        using var table = TableFile.Open(file, options, "name", "value");
        var name = table.Required("name");
        var age = table.Optional("age");
        var value = table.Required("value");
        var source = table.Optional("source");
        UniqueRows<(string Name, int? Age)> unique = new(table, NameList.Of("name", "age"), canAdd: false);
        return table.Rows(() =>
        {
            var text = table.Text(name);
            var isProfile = text.StartsWith("profile_", StringComparison.Ordinal);
            if (isBuiltIn)
                Bounds[text] = isProfile ? NumberKind.Weight : BoundsOf(table);
            if (!Bounds.ContainsKey(text))
                table.Refuse(name, Messages.Study.AssumptionName(Spelling.Suggest(text, Bounds.Keys)));

            var at = isProfile ? table.Value(age ?? table.Required("age"), CellTypes.Age)?.From : null;
            var number = table.Number(value, Bounds.GetValueOrDefault(text, NumberKind.Any));
            unique.Add((text, at), number);
            return isProfile && at is null ? null : new AssumedValue(text, at, number, table.Text(source));
        });
    }

    private static NumberKind BoundsOf(TableReader table)
    {
        var least = table.Number(table.Required("least"), NumberKind.Any);
        var most = table.Number(table.Required("most"), NumberKind.Any);
        return (least, most) == (0, 1)
            ? NumberKind.Probability
            : new(Messages.Field.NumberBetween(least, most), least, most);
    }
}
