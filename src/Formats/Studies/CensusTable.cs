using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads counts of families by region: a study's censuses, or the totals that a survey is spread over.</summary>
internal static class CensusTable
{
    public static (List<CensusCount> Counts, RegionNames Regions) Read(
        InputFile file,
        ReadOptions options,
        bool needsYear = true
    )
    {
        using var table = TableFile.Open(
            file,
            options,
            needsYear ? ["year", "region", "families"] : ["region", "families"]
        );
        var year = table.Optional("year");
        var region = table.Required("region");
        var type = table.Optional("family_type");
        var families = table.Required("families");
        var regions = NamesIn(file, options, "families");
        UniqueRows<(int Year, string Region, FamilyType? Type)> unique = new(
            table,
            type is null ? "year and region" : "year, region and family_type"
        );
        var rows = unique.Read(() =>
        {
            var all = type is null || Vocabulary.IsTotal(table.Text(type));
            var when = table.ValueOr(year, CellTypes.Year, 0);
            var where = regions.Read(table, region);
            var kind = all ? null : table.Value(type!, CellTypes.FamilyType);
            var count = table.Number(families, NumberKind.Count);
            if (when is not null && where is not null && (all || kind is not null))
                unique.Add((when.Value, where, kind), count);
        });
        if (rows.Count == 0 && !options.Findings.HasFaults)
            options.Findings.Refuse(new(file.Name), null, "no rows", "the families of each region");

        List<CensusCount> counts = [];
        foreach (var census in rows.GroupBy(row => row.Key.Year))
        {
            var byRegion = census
                .GroupBy(row => row.Key.Region)
                .ToDictionary(cell => cell.Key, cell => WithoutTotal([.. cell], options.Findings));
            if (byRegion.Remove(Regions.Total, out var nation))
            {
                StatedTotal.Check(
                    census.First(row => row.Key.Region == Regions.Total).Source,
                    families.Name,
                    nation.Sum(count => count.Families),
                    byRegion.Values.Sum(parts => parts.Sum(count => count.Families)),
                    options.Findings
                );
            }

            counts.AddRange(byRegion.Values.SelectMany(parts => parts));
        }

        return (counts, regions);
    }

    /// <summary>The censuses of households or of economic families, in the regions of the census of families.</summary>
    public static List<RegionalFigure> ReadOthers(
        InputFile file,
        CountedUnit unit,
        RegionNames regions,
        ReadOptions options
    )
    {
        using var table = TableFile.Open(file, options, "year", "region", unit.Code());
        var year = table.Required("year");
        var region = table.Required("region");
        var count = table.Required(unit.Code());
        UniqueRows<(int Year, string Region)> unique = new(table, "year and region");
        var rows = unique.Read(() =>
        {
            var when = table.Value(year, CellTypes.Year);
            var where = regions.Read(table, region);
            var counted = table.Number(count, NumberKind.Count);
            if (when is not null && where is not null)
                unique.Add((when.Value, where), counted);
        });

        var parts = rows.Where(row => row.Key.Region != Regions.Total)
            .Select(row => new RegionalFigure(row.Key.Year, row.Key.Region, row.Value))
            .ToList();
        foreach (var (key, nation, source) in rows.Where(row => row.Key.Region == Regions.Total))
        {
            StatedTotal.Check(
                source,
                count.Name,
                nation,
                ExactSum.Of(parts.Where(part => part.Year == key.Year), part => part.Value),
                options.Findings
            );
        }

        return parts;
    }

    /// <summary>The regions that a table names. They are needed before its rows, since "Canada" is a total only beside others.</summary>
    public static RegionNames NamesIn(InputFile file, ReadOptions options, string figure)
    {
        using var table = TableFile.Open(file, options, "region", figure);
        var region = table.Required("region");
        return new(table.Rows(() => table.Name(region)));
    }

    private static List<CensusCount> WithoutTotal(
        List<((int Year, string Region, FamilyType? Type) Key, double Value, SourceRow Source)> rows,
        Findings findings
    )
    {
        var parts = rows.FindAll(row => row.Key.Type is not null);
        var total = rows.FindAll(row => row.Key.Type is null);
        if (parts.Count > 0 && total is [var whole])
            StatedTotal.Check(whole.Source, "families", whole.Value, parts.Sum(part => part.Value), findings);
        if (
            total.Count == 0
            && Enum.GetValues<FamilyType>().Except(parts.Select(part => part.Key.Type!.Value)).ToList()
                is [var missing, ..]
        )
        {
            findings.Refuse(
                parts[0].Source,
                "family_type",
                $"no {missing.Code()} for {parts[0].Key.Region} in {parts[0].Key.Year}",
                "all three types; write 0 if there were none"
            );
        }

        return (parts.Count > 0 ? parts : total).ConvertAll(row => new CensusCount(
            row.Key.Year,
            row.Key.Region,
            new Unchecked(row.Value),
            row.Key.Type
        ));
    }
}
