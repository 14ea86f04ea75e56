using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads the census that the composite estimator borrows from. Its totals are checked and set aside.</summary>
internal static class CensusFiguresTable
{
    public static List<FamiliesAtCensus> Read(InputFile file, RegionNames regions, ReadOptions options)
    {
        using var table = TableFile.Open(file, options, "region", "characteristic", "category", "families");
        var region = table.Required("region");
        var characteristic = table.Required("characteristic");
        var category = table.Required("category");
        var families = table.Required("families");
        UniqueRows<Key> unique = new(table, Messages.Roster.RegionAndCategory, canAdd: false);
        var rows = unique.Read(ReadRow);
        var parts = rows.FindAll(row => !row.Key.IsTotal);
        if (parts.Count == 0 && !options.Findings.HasFaults)
        {
            options.Findings.Refuse(
                new(file.Name),
                null,
                Messages.Composite.NoCensusCell,
                Messages.Composite.CensusOfEachRegion
            );
        }
        foreach (var (total, stated, source) in rows.Where(row => row.Key.IsTotal))
        {
            if (parts.FindAll(part => total.Contains(part.Key)) is [_, ..] within)
                StatedTotal.Compare(source, stated, ExactSum.Of(within, part => part.Value), options.Findings);
        }

        return parts.ConvertAll(row => new FamiliesAtCensus(
            row.Key.Region,
            row.Key.Characteristic,
            row.Key.Category!,
            row.Value
        ));

        void ReadRow()
        {
            var where = regions.Read(table, region);
            var name = table.Name(characteristic);
            var count = table.Number(families, NumberKind.Count);
            var isAll = TotalLabels.IsTotal(category, table.Text(category));
            var label = isAll ? null : Category(name);
            if (where is not null && name is not null && (isAll || label is not null))
                unique.Add(new(where, name, label), count);
        }

        string? Category(string? name) =>
            (name, table.Text(category)) switch
            {
                (_, Characteristic.None or Characteristic.Unknown) => table.Text(category),
                ("family_type", _) => table.Value(category, CellTypes.FamilyType)?.Code(),
                ("head_age" or "spouse_age" or "children_age", _) => table.Value(category, CellTypes.Age)?.ToString(),
                ("head_marital_status", var text) when text.Contains('|', StringComparison.Ordinal) => table
                    .Value(category, RosterCells.Status)
                    ?.Code(),
                _ => table.Name(category),
            };
    }

    /// <summary>A row's place. The total of all categories has none.</summary>
    private readonly record struct Key(string Region, string Characteristic, string? Category)
    {
        public bool IsTotal => Region == Regions.Total || Category is null;

        public bool Contains(Key part) =>
            Characteristic == part.Characteristic
            && (Region == Regions.Total || Region == part.Region)
            && (Category is null || Category == part.Category);
    }
}
