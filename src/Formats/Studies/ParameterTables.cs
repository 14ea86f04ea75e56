using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads a study's probabilities, pairs and splits.</summary>
internal sealed class ParameterTables(RegionNames regions, ReadOptions options)
{
    private static readonly Dictionary<string, string[]> Splittable = new()
    {
        ["marriages"] = ["region", "sex", "age_group", "marital_status"],
        ["divorces"] = ["region", "sex", "age_group", "dependent_children"],
        ["deaths"] = ["region", "sex", "age_group", "marital_status"],
        ["international_migration"] = ["region", "sex", "age_group", "marital_status"],
    };

    public ProbabilityTable Probabilities(InputFile file, NumberKind kind)
    {
        using var table = TableFile.Open(file, options, "sex", "age_group", "marital_status", "probability");
        var region = table.Optional("region");
        var probability = table.Required("probability");
        PersonColumns persons = new(table);
        var keyColumns = NameList.Of("region", "sex", "age_group", "marital_status");
        UniqueRows<(string? Region, PersonGroup Persons)> unique = new(table, keyColumns, canAdd: false);
        var rows = unique.Read(() =>
        {
            var isPlaced = TryRegion(table, region, out var where);
            var who = persons.Read();
            var chance = table.Number(probability, kind);
            if (isPlaced && who is not null)
                unique.Add((where, who.Value), chance);
        });
        var probabilities = rows.ConvertAll(row => new ProbabilityRow(
            row.Key.Region,
            row.Key.Persons,
            new Unchecked(row.Value)
        )
        {
            Source = row.Source,
        });
        return new(file.Name, probabilities);
    }

    public List<MarriagePair> Pairs(InputFile file)
    {
        using var table = TableFile.Open(file, options, "wife_status", "husband_status", "count");
        var region = table.Optional("region");
        var wife = table.Required("wife_status");
        var husband = table.Required("husband_status");
        var count = table.Required("count");
        var keyColumns = NameList.Of("region", "wife_status", "husband_status");
        UniqueRows<(string? Region, MaritalStatuses Wife, MaritalStatuses Husband)> unique = new(table, keyColumns);
        var rows = unique.Read(() =>
        {
            var isPlaced = TryRegion(table, region, out var where);
            var hers = table.Value(wife, CellTypes.Status);
            var his = table.Value(husband, CellTypes.Status);
            var marriages = table.Number(count, NumberKind.Count);
            if (isPlaced && hers is not null && his is not null)
                unique.Add((where, hers.Value, his.Value), marriages);
        });
        var pairs = rows.ConvertAll(row => new MarriagePair(
            row.Key.Region,
            row.Key.Wife,
            row.Key.Husband,
            new Unchecked(row.Value)
        )
        {
            Source = row.Source,
        });
        return [.. pairs.GroupBy(pair => pair.Region).SelectMany(WithoutMargins)];
    }

    public List<Split> Splits(InputFile file)
    {
        using var table = TableFile.Open(file, options, "input", "dimension", "category", "share");
        var input = table.Required("input");
        var dimension = table.Required("dimension");
        var category = table.Required("category");
        var share = table.Required("share");
        var low = table.Optional("low");
        var high = table.Optional("high");
        var source = table.Optional("source");
        return table.Rows(() =>
        {
            var value = table.Number(share, NumberKind.Probability);
            var least = table.OptionalNumber(low, NumberKind.Probability);
            var most = table.OptionalNumber(high, NumberKind.Probability);
            if (OneOf(table, input, Splittable.Keys) is not { } name)
                return null;
            if (OneOf(table, dimension, Splittable[name]) is not { } column)
                return null;
            if (Category(table, category, column) is not { } part)
                return null;
            return new Split(name, column, part, new Unchecked(value), least, most)
            {
                Basis = table.Text(source),
                Source = table.Source,
            };
        });
    }

    private static string? OneOf(TableReader table, Column column, IReadOnlyCollection<string> names)
    {
        var text = Spelling.Fold(table.Text(column).Replace(".csv", "", StringComparison.OrdinalIgnoreCase));
        var found = names.FirstOrDefault(name => Spelling.Fold(name) == text || Vocabulary.NamesColumn(text, name));
        if (found is null)
            table.Refuse(column, Spelling.OneOf(text, names));
        return found;
    }

    private IEnumerable<MarriagePair> WithoutMargins(IEnumerable<MarriagePair> pairs)
    {
        var isMargin = pairs.ToLookup(pair => pairs.Any(other => other != pair && Holds(pair, other)));
        foreach (var margin in isMargin[true])
        {
            var sum = isMargin[false].Where(pair => Holds(margin, pair)).Sum(pair => pair.Count);
            StatedTotal.Check(margin.Source, "count", margin.Count, sum, options.Findings);
        }

        return isMargin[false];

        static bool Holds(MarriagePair whole, MarriagePair part) =>
            whole.WifeStatus.HasFlag(part.WifeStatus) && whole.HusbandStatus.HasFlag(part.HusbandStatus);
    }

    private SplitCategory? Category(TableReader table, Column column, string dimension)
    {
        var everyone = PersonGroup.Everyone;
        return dimension switch
        {
            "region" => regions.Read(table, column) is { } region ? new(region) { Region = region } : null,
            "sex" => table.Value(column, CellTypes.Sex) is { } sex
                ? new(sex.Code()) { Persons = everyone with { Sex = sex } }
                : null,
            "age_group" => table.Value(column, CellTypes.Age) is { } age
                ? new(age.ToString()) { Persons = everyone with { Age = age } }
                : null,
            "marital_status" => table.Value(column, CellTypes.Status) is { } status
                ? new(status.Code()) { Persons = everyone with { Status = status } }
                : null,
            _ => table.Value(column, CellTypes.Children) is { } children
                ? new(table.Text(column)) { Children = children }
                : null,
        };
    }

    /// <summary>A blank region, like the nation's, is the row for every region that has none of its own.</summary>
    private bool TryRegion(TableReader table, Column? column, out string? region)
    {
        region = null;
        if (table.Text(column).Length == 0)
            return true;
        var found = regions.Read(table, column!);
        region = found == Regions.Total ? null : found;
        return found is not null;
    }
}
