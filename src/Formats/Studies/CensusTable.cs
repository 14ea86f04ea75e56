using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Reads counts of families by region: a study's censuses, or the totals that a survey is spread over.
/// </summary>
internal static class CensusTable
{
    public static (List<CensusCount> Counts, RegionNames Regions) Read(
        InputFile file,
        ReadOptions options,
        bool needsYear = true
    )
    {
        string[] required = needsYear ? ["year", "region", "families"] : ["region", "families"];
        using var table = TableFile.Open(file, options, required);
        var year = table.Optional("year");
        var region = table.Required("region");
        var type = table.Optional("family_type");
        var families = table.Required("families");
        var regions = NamesIn(file, options, "families");
        var keyColumns = type is null ? NameList.Of("year", "region") : NameList.Of("year", "region", "family_type");
        UniqueRows<(int Year, string Region, FamilyType? Type)> unique = new(table, keyColumns);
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
            options.Findings.Refuse(new(file.Name), null, Messages.Study.NoRows, Messages.Study.FamiliesOfEachRegion);

        var stated = rows.Select(row => new StatedCount(
            row.Key.Year,
            row.Key.Region,
            row.Key.Type,
            row.Value,
            row.Source
        ));
        var censuses = stated.GroupBy(count => count.Year);
        return ([.. censuses.SelectMany(census => WithoutNation([.. census], families, options.Findings))], regions);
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
        UniqueRows<(int Year, string Region)> unique = new(table, NameList.Of("year", "region"));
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
            var sum = ExactSum.Of(parts.Where(part => part.Year == key.Year), part => part.Value);
            StatedTotal.Check(source, count.Name, nation, sum, options.Findings);
        }

        return parts;
    }

    /// <summary>
    /// The regions that a table names. They are needed before its rows, since "Canada" is a total only beside others.
    /// </summary>
    public static RegionNames NamesIn(InputFile file, ReadOptions options, string figure)
    {
        using var table = TableFile.Open(file, options, "region", figure);
        table.GivesAccount = false;
        var region = table.Required("region");
        var rows = table.Rows(() => new NamedRegion(table.Text(region), table.Source));
        RefuseGroupsBesideProvinces([.. rows.DistinctBy(row => row.Name)], region, options.Findings);
        return RegionNames.Listed(rows.ConvertAll(row => row.Name), file.Name, options.Findings);
    }

    /// <summary>A group such as the Prairies is a region only in place of its provinces.</summary>
    private static void RefuseGroupsBesideProvinces(List<NamedRegion> regions, Column column, Findings findings)
    {
        foreach (var group in regions)
        {
            if (Vocabulary.Code("provinces", group.Name)?.Split(' ') is not { } provinces)
                continue;
            if (regions.Find(region => provinces.Contains(Vocabulary.Code("region", region.Name))) is not { } part)
                continue;
            var found = Messages.Parts.Overlaps(Fault.Quote(group.Name), Fault.Quote(part.Name), part.Source.Line);
            findings.Refuse(group.Source, column.Name, found, Messages.Parts.EveryoneOnce);
        }
    }

    /// <summary>The regions' counts at one census. The nation's are checked against them.</summary>
    private static IEnumerable<CensusCount> WithoutNation(List<StatedCount> census, Column families, Findings findings)
    {
        var byRegion = census
            .GroupBy(count => count.Region)
            .ToDictionary(region => region.Key, region => WithoutTotal([.. region], findings));
        if (byRegion.Remove(Regions.Total, out var nation))
        {
            var national = census.Where(count => count.Region == Regions.Total).Select(count => count.Source).ToList();
            findings.Inputs.LeaveOut(national, Reasons.Total);
            var source = national[0];
            var sum = byRegion.Values.Sum(parts => parts.Sum(count => count.Families));
            StatedTotal.Check(source, families.Name, nation.Sum(count => count.Families), sum, findings);
        }

        return byRegion.Values.SelectMany(parts => parts);
    }

    /// <summary>A region's counts by type, or its total where it has only that.</summary>
    private static List<CensusCount> WithoutTotal(List<StatedCount> region, Findings findings)
    {
        var parts = region.FindAll(count => count.Type is not null);
        var total = region.FindAll(count => count.Type is null);
        if (parts.Count > 0 && total is [var whole])
            StatedTotal.Check(whole.Source, "families", whole.Families, parts.Sum(part => part.Families), findings);
        if (total.Count == 0)
            RequireAllTypes(parts, findings);
        var kept = parts.Count > 0 ? parts : total;
        return kept.ConvertAll(count => new CensusCount(
            count.Year,
            count.Region,
            new Unchecked(count.Families),
            count.Type
        ));
    }

    private static void RequireAllTypes(List<StatedCount> parts, Findings findings)
    {
        var missing = Enum.GetValues<FamilyType>().Except(parts.Select(part => part.Type!.Value)).ToList();
        if (missing.Count == 0)
            return;
        var found = Messages.Study.NoFamilyType(missing[0].Code(), parts[0].Region, parts[0].Year);
        findings.Refuse(parts[0].Source, "family_type", found, Messages.Study.AllFamilyTypes);
    }

    private sealed record NamedRegion(string Name, SourceRow Source);

    private sealed record StatedCount(int Year, string Region, FamilyType? Type, double Families, SourceRow Source);
}
