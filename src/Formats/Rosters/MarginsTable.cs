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
        var rows = unique.Read(ReadRow).ConvertAll(row => new MarginRow(row.Key, row.Value, row.Source));
        var parts = rows.FindAll(row => !row.Key.IsTotal);
        if (parts.Count == 0 && !options.Findings.HasFaults)
            options.Findings.Refuse(new(file.Name), null, Messages.Parts.NoMargin, Messages.Parts.MarginOfEachRegion);
        foreach (var total in rows.Where(row => row.Key.IsTotal))
            CheckTotal(total, parts, families, options.Findings);
        foreach (var margin in parts.GroupBy(row => (row.Key.Region, row.Key.Margin)))
        {
            CheckAges([.. margin], category, options.Findings);
            CheckSum([.. margin], totals.GetValueOrDefault(margin.Key.Region), families, options.Findings);
        }

        return parts.ConvertAll(row => new MarginTotal(row.Key.Region, row.Key.Type, row.Key.Age, row.Families));

        void ReadRow()
        {
            var where = regions.Read(table, region);
            var margin = table.Value(characteristic, Margins);
            var count = table.Number(families, NumberKind.Count);
            var isAll = TotalLabels.IsTotal(category, table.Text(category));
            var type = margin == Margin.FamilyType && !isAll ? table.Value(category, CellTypes.FamilyType) : null;
            var age = margin == Margin.HeadAge && !isAll ? table.Value(category, CellTypes.Age) : null;
            if (where is not null && margin is not null && (isAll || type is not null || age is not null))
                unique.Add(new(where, margin.Value, type, age), count);
        }
    }

    /// <summary>The nation's rows may cover more than the regions that have totals.</summary>
    private static void CheckTotal(MarginRow total, List<MarginRow> parts, Column families, Findings findings)
    {
        var within = parts.FindAll(part => total.Key.Contains(part.Key));
        if (within.Count == 0)
            return;
        var sum = ExactSum.Of(within, part => part.Families);
        if (total.Key.Region == Regions.Total)
            StatedTotal.Compare(total.Source, total.Families, sum, findings);
        else
            StatedTotal.Check(total.Source, families.Name, total.Families, sum, findings);
    }

    /// <summary>Raking takes each group to end where the next begins.</summary>
    private static void CheckAges(List<MarginRow> margin, Column category, Findings findings)
    {
        var byAge = margin.Where(row => row.Key.Age is not null).OrderBy(row => row.Key.Age!.Value.From).ToList();
        foreach (var (younger, older) in byAge.Zip(byAge.Skip(1)))
        {
            var (before, ages) = (younger.Key.Age!.Value, older.Key.Age!.Value);
            if (ages.Overlaps(before))
            {
                var found = Messages.Parts.Overlaps(ages, before, younger.Source.Line);
                findings.Refuse(older.Source, category.Name, found, Messages.Parts.EveryoneOnce);
            }
            else if (before.From < before.To && ages.From > before.To + 1)
            {
                findings.Doubt(
                    Messages.Parts.AgesJoinGroup(older.Source, new AgeGroup(before.To + 1, ages.From - 1), before)
                );
            }
        }
    }

    private static void CheckSum(List<MarginRow> margin, double total, Column families, Findings findings)
    {
        var sum = margin.Sum(row => row.Families);
        if (Math.Abs(sum - total) > Tolerance * total)
        {
            var found = Messages.Roster.MarginSum(margin[0].Key.Margin.Code(), sum, margin[0].Key.Region);
            findings.Refuse(margin[0].Source, families.Name, found, Messages.Roster.RegionsTotal(total));
        }
    }

    private sealed record MarginRow(MarginKey Key, double Families, SourceRow Source);

    private readonly record struct MarginKey(string Region, Margin Margin, FamilyType? Type, AgeGroup? Age)
    {
        public bool IsTotal => Region == Regions.Total || (Type is null && Age is null);

        public bool Contains(MarginKey part) =>
            Margin == part.Margin
            && (Region == Regions.Total || Region == part.Region)
            && (Type is null || Type == part.Type)
            && (Age is null || Age.Value.Contains(part.Age!.Value));
    }
}
