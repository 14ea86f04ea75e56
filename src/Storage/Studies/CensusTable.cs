using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Storage;

/// <summary>Reads counts of families by region: a study's censuses, or the totals that a survey is spread over.</summary>
internal static class CensusTable
{
    public static (List<CensusCount> Counts, RegionNames Regions) Read(InputFile file, ReadOptions options, bool needsYear = true)
    {
        using var table = TableFile.Open(file, options, needsYear ? ["year", "region", "families"] : ["region", "families"]);
        var (year, region, type, families) = (table.Optional("year"), table.Required("region"), table.Optional("family_type"), table.Required("families"));
        var regions = NamesIn(file, options, "families");
        UniqueRows<(int Year, string Region, FamilyType? Type)> unique = new(table, type is null ? "year and region" : "year, region and family_type");
        var rows = unique.Read(() =>
        {
            var all = type is null || Vocabulary.IsTotal(table.Text(type));
            var (when, where, kind) = (table.ValueOr(year, CellTypes.Year, 0), regions.Read(table, region), all ? null : table.Value(type!, CellTypes.FamilyType));
            var count = table.Number(families, NumberKind.Count);
            if (when is not null && where is not null && (all || kind is not null)) unique.Add((when.Value, where, kind), count);
        });
        if (rows.Count == 0 && !options.Findings.HasFaults) options.Findings.Refuse(new(file.Name), null, "no rows", "the families of each region");

        List<CensusCount> counts = [];
        foreach (var census in rows.GroupBy(row => row.Key.Year))
        {
            var byRegion = census.GroupBy(row => row.Key.Region).ToDictionary(cell => cell.Key, cell => WithoutTotal([.. cell], options.Findings));
            if (byRegion.Remove(Regions.Total, out var nation))
            {
                PartsAndTotals.Check(census.First(row => row.Key.Region == Regions.Total).Source, families.Name, nation.Sum(count => count.Families),
                    byRegion.Values.Sum(parts => parts.Sum(count => count.Families)), options.Findings);
            }

            counts.AddRange(byRegion.Values.SelectMany(parts => parts));
        }

        return (counts, regions);
    }

    public static List<FamilyAgeCount> Ages(InputFile file, RegionNames regions, ReadOptions options)
    {
        using var table = TableFile.Open(file, options, "year", "region", "family_type", "role", "age_group", "families");
        var (year, region, type) = (table.Required("year"), table.Required("region"), table.Required("family_type"));
        var (role, age, families) = (table.Required("role"), table.Required("age_group"), table.Required("families"));
        var roles = CellTypes.Coded("role", FamilyRole.Head, FamilyRole.Spouse);
        UniqueRows<FamilyAgeCount> unique = new(table, "year, region, family_type, role and age_group");
        return [.. unique.Read(() =>
        {
            var cells = (table.Value(year, CellTypes.Year), regions.Read(table, region), table.Value(type, CellTypes.FamilyType), table.Value(role, roles),
                table.Value(age, CellTypes.Age), table.Number(families, NumberKind.Count));
            if (cells is not ({ } when, { } where, { } kind, { } whose, { } ages, var count) || where == Regions.Total || ages == AgeGroup.All) return;
            if (whose == FamilyRole.Spouse && kind != FamilyType.Couple) table.Refuse(role, "head, since a lone parent has no spouse");
            else unique.Add(new(when, where, whose == FamilyRole.Spouse ? Member.Wife : FamilyStock.HeadOf(kind), ages, 0), count);
        }).Select(row => row.Key with { Families = row.Value })];
    }

    /// <summary>Reads estimates made elsewhere, each beside its census. A row for the nation is checked against the regions.</summary>
    public static MethodClosure Closures(InputFile file, ReadOptions options)
    {
        using var table = TableFile.Open(file, options, "region", "estimate", "census");
        var (region, estimate, census, regions) = (table.Required("region"), table.Required("estimate"), table.Required("census"), NamesIn(file, options, "census"));
        UniqueRows<string> unique = new(table, "region", canAdd: false);
        Dictionary<string, double> estimates = [];
        var rows = unique.Read(() =>
        {
            var (where, made, counted) = (regions.Read(table, region), table.Number(estimate, NumberKind.Count), table.Number(census, NumberKind.Count));
            if (counted == 0) table.Refuse(census, "a count above 0, to measure the error against");
            if (where is null) return;
            estimates[where] = made;
            unique.Add(where, counted);
        });
        MethodClosure closure = new("given", [.. rows.Where(row => row.Key != Regions.Total).Select(row => new Closure(row.Key, estimates[row.Key], row.Value))]);
        if (closure.Regions.Count == 0 && !options.Findings.HasFaults) options.Findings.Refuse(new(file.Name), null, "no rows", "an estimate and a census for each region");
        foreach (var (_, counted, source) in rows.Where(row => row.Key == Regions.Total))
        {
            PartsAndTotals.Check(source, estimate.Name, estimates[Regions.Total], closure.Total.Estimate, options.Findings);
            PartsAndTotals.Check(source, census.Name, counted, closure.Total.Census, options.Findings);
        }

        return closure;
    }

    /// <summary>The regions that a table names. They are needed before its rows, since "Canada" is a total only beside others.</summary>
    private static RegionNames NamesIn(InputFile file, ReadOptions options, string figure)
    {
        using var table = TableFile.Open(file, options, "region", figure);
        var region = table.Required("region");
        return new(table.Rows(() => table.Name(region)));
    }

    private static List<CensusCount> WithoutTotal(List<((int Year, string Region, FamilyType? Type) Key, double Value, SourceRow Source)> rows, Findings findings)
    {
        var parts = rows.FindAll(row => row.Key.Type is not null);
        var total = rows.FindAll(row => row.Key.Type is null);
        if (parts.Count > 0 && total is [var whole]) PartsAndTotals.Check(whole.Source, "families", whole.Value, parts.Sum(part => part.Value), findings);
        if (total.Count == 0 && Enum.GetValues<FamilyType>().Except(parts.Select(part => part.Key.Type!.Value)).ToList() is [var missing, ..])
        {
            findings.Refuse(parts[0].Source, "family_type", $"no {missing.Code()} for {parts[0].Key.Region} in {parts[0].Key.Year}",
                "all three types; write 0 if there were none");
        }

        return (parts.Count > 0 ? parts : total).ConvertAll(row => new CensusCount(row.Key.Year, row.Key.Region, row.Value, row.Key.Type));
    }
}
