using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads a census's families by the ages of their heads and wives.</summary>
internal static class FamilyAgesTable
{
    public static List<FamilyAgeCount> Read(InputFile file, RegionNames regions, ReadOptions options)
    {
        using var table = TableFile.Open(
            file,
            options,
            "year",
            "region",
            "family_type",
            "role",
            "age_group",
            "families"
        );
        var year = table.Required("year");
        var region = table.Required("region");
        var type = table.Required("family_type");
        var role = table.Required("role");
        var age = table.Required("age_group");
        var families = table.Required("families");
        var roles = CellTypes.Coded("role", FamilyRole.Head, FamilyRole.Spouse);
        UniqueRows<FamilyAgeCount> unique = new(table, "year, region, family_type, role and age_group");
        return
        [
            .. unique
                .Read(() =>
                {
                    var cells = (
                        table.Value(year, CellTypes.Year),
                        regions.Read(table, region),
                        table.Value(type, CellTypes.FamilyType),
                        table.Value(role, roles),
                        table.Value(age, CellTypes.Age),
                        table.Number(families, NumberKind.Count)
                    );
                    if (
                        cells is not ({ } when, { } where, { } kind, { } whose, { } ages, var count)
                        || where == Regions.Total
                        || ages == AgeGroup.All
                    )
                    {
                        return;
                    }
                    if (whose == FamilyRole.Spouse && kind != FamilyType.Couple)
                    {
                        table.Refuse(role, "head, since a lone parent has no spouse");
                    }
                    else
                    {
                        unique.Add(
                            new(
                                when,
                                where,
                                whose == FamilyRole.Spouse ? Member.Wife : FamilyStock.HeadOf(kind),
                                ages,
                                0
                            ),
                            count
                        );
                    }
                })
                .Select(row => row.Key with { Families = row.Value }),
        ];
    }
}
