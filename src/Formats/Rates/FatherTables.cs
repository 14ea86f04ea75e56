using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads the three tables of a rates folder from which lone fathers and stepfamilies are projected.</summary>
internal sealed class FatherTables(RatesFolder folder, ReadOptions options)
{
    private static readonly string[] Names = ["custody", "partners", "stepfamily_model"];
    private static readonly CellType<Occasion> Occasions = CellTypes.Coded("event", Enum.GetValues<Occasion>());
    private static readonly NumberKind PartnersRate = new("a yearly rate from 0 to 1", 0, 1);

    private enum Occasion
    {
        Death,
        Separation,
    }

    public FatherInputs? Read()
    {
        if (Names.All(name => folder.Find(name) is null))
            return null;
        var needed = $"all of {string.Join(".csv, ", Names)}.csv, or none of them";
        var custody = folder.Table("custody", needed, Custody);
        var partners = folder.Table("partners", needed, Partners);
        var model = folder.Table("stepfamily_model", needed, Model);
        return custody is null || partners is null || model is null
            ? null
            : new(custody[Occasion.Death], custody[Occasion.Separation], partners, model);
    }

    private Dictionary<Occasion, double> Custody(InputFile file)
    {
        using var table = TableFile.Open(file, options, "event", "share");
        var occasion = table.Required("event");
        var share = table.Required("share");
        UniqueRows<Occasion> unique = new(table, "event", canAdd: false);
        var shares = unique
            .Read(() =>
            {
                if (
                    (table.Value(occasion, Occasions), table.Number(share, NumberKind.Probability)) is
                    ({ } when, var value)
                )
                {
                    unique.Add(when, value);
                }
            })
            .ToDictionary(row => row.Key, row => row.Value);
        return shares.Count == 2
            ? shares
            : throw new InvalidInputException(
                new Fault(
                    new(file.Name),
                    "event",
                    $"{shares.Count} of the two shares",
                    "a row for death and one for separation"
                )
            );
    }

    private List<PartnerRates> Partners(InputFile file)
    {
        using var table = TableFile.Open(file, options, "age", "union_rate", "separation_rate", "death_rate");
        var age = table.Required("age");
        var union = table.Required("union_rate");
        var separation = table.Required("separation_rate");
        var death = table.Required("death_rate");
        UniqueRows<int> unique = new(table, "age", canAdd: false);
        return
        [
            .. table
                .Rows(() =>
                {
                    PartnerRates rates = new(
                        0,
                        table.Number(union, PartnersRate),
                        table.Number(separation, PartnersRate),
                        table.Number(death, PartnersRate)
                    );
                    var rows = table.Value(age, CellTypes.Age) is { } ages
                        ? Enumerable
                            .Range(ages.From, ages.To - ages.From + 1)
                            .Select(one => rates with { Age = one })
                            .ToList()
                        : null;
                    rows?.ForEach(row => unique.Add(row.Age, 0));
                    return rows;
                })
                .SelectMany(rows => rows),
        ];
    }

    private List<CoupleCount> Model(InputFile file)
    {
        using var table = TableFile.Open(file, options, "mother_children", "father_children", "couples");
        var hers = table.Required("mother_children");
        var his = table.Required("father_children");
        var couples = table.Required("couples");
        UniqueRows<(int Hers, int His)> unique = new(table, "mother_children and father_children", canAdd: false);
        return unique
            .Read(() =>
            {
                if (
                    (
                        table.Value(hers, RatesFolder.Parity),
                        table.Value(his, RatesFolder.Parity),
                        table.Number(couples, NumberKind.Weight)
                    ) is
                    ({ } mother, { } father, var count)
                )
                {
                    unique.Add((mother, father), count);
                }
            })
            .ConvertAll(row => new CoupleCount(row.Key.Hers, row.Key.His, row.Value));
    }
}
