using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads a census's families by the ages of their heads and wives.</summary>
internal static class FamilyAgesTable
{
    private static readonly string[] KeyColumns = ["year", "region", "family_type", "role", "age_group"];

    public static List<FamilyAgeCount> Read(InputFile file, RegionNames regions, ReadOptions options)
    {
        using var table = TableFile.Open(file, options, [.. KeyColumns, "families"]);
        var year = table.Required("year");
        var region = table.Required("region");
        var type = table.Required("family_type");
        var role = table.Required("role");
        var age = table.Required("age_group");
        var families = table.Required("families");
        var roles = CellTypes.Coded("role", FamilyRole.Head, FamilyRole.Spouse);
        UniqueRows<FamilyAgeCount> unique = new(table, NameList.Of(KeyColumns));
        List<(FamilyAgeCount Count, SourceRow Source)> totals = [];
        var parts = unique.Read(ReadRow).ConvertAll(row => row.Key with { Families = row.Value });
        var byMember = parts.ToLookup(part => (part.Year, part.Member));
        foreach (
            var (total, source) in totals.Where(total => byMember.Contains((total.Count.Year, total.Count.Member)))
        )
        {
            var within = byMember[(total.Year, total.Member)].Where(part => Holds(total, part));
            StatedTotal.Compare(source, total.Families, ExactSum.Of(within, part => part.Families), options.Findings);
        }

        return parts;

        void ReadRow()
        {
            var when = table.Value(year, CellTypes.Year);
            var where = regions.Read(table, region);
            var kind = table.Value(type, CellTypes.FamilyType);
            var whose = table.Value(role, roles);
            var ages = table.Value(age, CellTypes.Age);
            var count = table.Number(families, NumberKind.Count);
            if (when is null || where is null || kind is null || whose is null || ages is null)
                return;
            var isTotal = where == Regions.Total || ages == AgeGroup.All;
            if (whose == FamilyRole.Spouse && kind != FamilyType.Couple)
            {
                if (!isTotal)
                    table.Refuse(role, Messages.Study.LoneParentIsHead);
                return;
            }

            var member = whose == FamilyRole.Spouse ? Member.Wife : FamilyStock.HeadOf(kind.Value);
            if (isTotal)
                totals.Add((new(when.Value, where, member, ages.Value, count), table.Source));
            else
                unique.Add(new(when.Value, where, member, ages.Value, 0), count);
        }
    }

    private static bool Holds(FamilyAgeCount total, FamilyAgeCount part) =>
        (total.Region == Regions.Total || total.Region == part.Region) && total.Age.Contains(part.Age);
}
