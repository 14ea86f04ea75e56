using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads the three tables of a rates folder from which lone fathers and stepfamilies are projected.</summary>
internal sealed class FatherTables(RatesFolder folder, ReadOptions options)
{
    private static readonly string[] Names = ["custody", "partners", "stepfamily_model"];
    private static readonly CellType<Occasion> Occasions = CellTypes.Coded("event", Enum.GetValues<Occasion>());
    private static readonly NumberKind PartnersRate = new(Messages.Projection.PartnersRate, 0, 1);

    private enum Occasion
    {
        Death,
        Separation,
    }

    public FatherInputs? Read()
    {
        if (Names.All(name => folder.Find(name) is null))
            return null;
        var needed = Messages.Projection.AllFatherTablesOrNone(string.Join(", ", Names.Select(name => $"{name}.csv")));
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
        var shares = unique.Read(ReadRow);
        if (shares.Count != 2)
        {
            var found = Messages.Projection.CustodySharesFound(shares.Count);
            throw new InvalidInputException(
                new Fault(new(file.Name), "event", found, Messages.Projection.BothCustodyShares)
            );
        }

        return shares.ToDictionary(row => row.Key, row => row.Value);

        void ReadRow()
        {
            var when = table.Value(occasion, Occasions);
            var toTheMan = table.Number(share, NumberKind.Probability);
            if (when is not null)
                unique.Add(when.Value, toTheMan);
        }
    }

    private List<PartnerRates> Partners(InputFile file)
    {
        using var table = TableFile.Open(file, options, "age", "union_rate", "separation_rate", "death_rate");
        var age = table.Required("age");
        var union = table.Required("union_rate");
        var separation = table.Required("separation_rate");
        var death = table.Required("death_rate");
        UniqueRows<int> unique = new(table, "age", canAdd: false);
        return [.. table.Rows(ReadRow).SelectMany(rows => rows)];

        List<PartnerRates>? ReadRow()
        {
            var unionRate = table.Number(union, PartnersRate);
            var separationRate = table.Number(separation, PartnersRate);
            var deathRate = table.Number(death, PartnersRate);
            if (table.Value(age, CellTypes.Age) is not { } group)
                return null;

            List<PartnerRates> rows = [];
            for (var singleAge = group.From; singleAge <= group.To; singleAge++)
            {
                unique.Add(singleAge, 0);
                rows.Add(new(singleAge, unionRate, separationRate, deathRate));
            }

            return rows;
        }
    }

    private List<CoupleCount> Model(InputFile file)
    {
        using var table = TableFile.Open(file, options, "mother_children", "father_children", "couples");
        var hers = table.Required("mother_children");
        var his = table.Required("father_children");
        var couples = table.Required("couples");
        UniqueRows<(int Hers, int His)> unique = new(table, Messages.Projection.ModelKey, canAdd: false);
        return unique.Read(ReadRow).ConvertAll(row => new CoupleCount(row.Key.Hers, row.Key.His, row.Value));

        void ReadRow()
        {
            var mothersChildren = table.Value(hers, RatesFolder.Parity);
            var fathersChildren = table.Value(his, RatesFolder.Parity);
            var count = table.Number(couples, NumberKind.Weight);
            if (mothersChildren is not null && fathersChildren is not null)
                unique.Add((mothersChildren.Value, fathersChildren.Value), count);
        }
    }
}
