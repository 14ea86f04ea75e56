using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads the known totals that a survey is raked to.</summary>
internal static class MarginsTable
{
    private const double Tolerance = 1e-10;

    private static readonly CellType<Margin> Margins = CellTypes.Coded("margin", Enum.GetValues<Margin>());

    private enum Margin
    {
        FamilyType,
        HeadAge,
    }

    public static List<MarginTotal> Read(
        InputFile file,
        RegionNames regions,
        IReadOnlyDictionary<string, double> totals,
        ReadOptions options
    )
    {
        using var table = TableFile.Open(file, options, "region", "characteristic", "category", "families");
        var region = table.Required("region");
        var characteristic = table.Required("characteristic");
        var category = table.Required("category");
        var families = table.Required("families");
        UniqueRows<MarginKey> unique = new(table, Messages.Roster.RegionAndCategory, canAdd: false);
        var rows = unique.Read(() =>
        {
            var where = regions.Read(table, region);
            var margin = table.Value(characteristic, Margins);
            var count = table.Number(families, NumberKind.Count);
            var type = margin == Margin.FamilyType ? table.Value(category, CellTypes.FamilyType) : null;
            var age = margin == Margin.HeadAge ? table.Value(category, CellTypes.Age) : null;
            if (where == Regions.Total)
                table.LeaveOut(Reasons.National);
            if (where is not (null or Regions.Total) && (type is not null || age is not null))
                unique.Add(new(where, type, age), count);
        });

        foreach (var margin in rows.GroupBy(row => (row.Key.Region, ByType: row.Key.Type is not null)))
        {
            var sum = margin.Sum(row => row.Value);
            var total = totals.GetValueOrDefault(margin.Key.Region);
            if (Math.Abs(sum - total) > Tolerance * total)
            {
                var name = (margin.Key.ByType ? Margin.FamilyType : Margin.HeadAge).Code();
                var found = Messages.Roster.MarginSum(name, sum, margin.Key.Region);
                options.Findings.Refuse(
                    margin.First().Source,
                    families.Name,
                    found,
                    Messages.Roster.RegionsTotal(total)
                );
            }
        }

        return rows.ConvertAll(row => new MarginTotal(row.Key.Region, row.Key.Type, row.Key.Age, row.Value));
    }

    private readonly record struct MarginKey(string Region, FamilyType? Type, AgeGroup? Age);
}
