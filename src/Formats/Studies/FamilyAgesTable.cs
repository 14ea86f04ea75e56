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
        return unique.Read(ReadRow).ConvertAll(row => row.Key with { Families = row.Value });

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
            if (where == Regions.Total || ages == AgeGroup.All)
            {
                table.LeaveOut(Reasons.Total);
                return;
            }
            if (whose == FamilyRole.Spouse && kind != FamilyType.Couple)
            {
                table.Refuse(role, Messages.Study.LoneParentIsHead);
                return;
            }

            var member = whose == FamilyRole.Spouse ? Member.Wife : FamilyStock.HeadOf(kind.Value);
            unique.Add(new(when.Value, where, member, ages.Value, 0), count);
        }
    }
}
