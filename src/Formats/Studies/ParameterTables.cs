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
        UniqueRows<(string? Region, PersonGroup Persons)> unique = new(
            table,
            "region, sex, age_group and marital_status",
            canAdd: false
        );
        var rows = unique.Read(() =>
        {
            if (
                (TryRegion(table, region, out var where), persons.Read(), table.Number(probability, kind)) is
                (true, { } who, var chance)
            )
            {
                unique.Add((where, who), chance);
            }
        });
        return new(
            file.Name,
            rows.ConvertAll(row => new ProbabilityRow(row.Key.Region, row.Key.Persons, new Unchecked(row.Value))
            {
                Source = row.Source,
            })
        );
    }

    public List<MarriagePair> Pairs(InputFile file)
    {
        using var table = TableFile.Open(file, options, "wife_status", "husband_status", "count");
        var region = table.Optional("region");
        var wife = table.Required("wife_status");
        var husband = table.Required("husband_status");
        var count = table.Required("count");
        UniqueRows<(string? Region, MaritalStatuses Wife, MaritalStatuses Husband)> unique = new(
            table,
            "region, wife_status and husband_status"
        );
        var pairs = unique
            .Read(() =>
            {
                var cells = (
                    TryRegion(table, region, out var where),
                    table.Value(wife, CellTypes.Status),
                    table.Value(husband, CellTypes.Status)
                );
                var marriages = table.Number(count, NumberKind.Count);
                if (cells is (true, { } hers, { } his))
                    unique.Add((where, hers, his), marriages);
            })
            .ConvertAll(row => new MarriagePair(row.Key.Region, row.Key.Wife, row.Key.Husband, new Unchecked(row.Value))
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
            return
                OneOf(table, input, Splittable.Keys) is { } name
                && OneOf(table, dimension, Splittable[name]) is { } column
                && Category(table, category, column) is { } part
                ? new Split(name, column, part, new Unchecked(value), least, most)
                {
                    Basis = table.Text(source),
                    Source = table.Source,
                }
                : null;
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
            StatedTotal.Check(
                margin.Source,
                "count",
                margin.Count,
                isMargin[false].Where(pair => Holds(margin, pair)).Sum(pair => pair.Count),
                options.Findings
            );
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
