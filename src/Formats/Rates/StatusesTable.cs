using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// The table of conjugal statuses. Unless it says otherwise, only the widowed have a partner who is dead.
/// </summary>
internal static class StatusesTable
{
    /// <param name="file">The table.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="nameOf">The name that a status goes by, given its spelling in the table.</param>
    public static List<ConjugalStatus> Read(InputFile file, ReadOptions options, Func<string, string> nameOf)
    {
        using var table = TableFile.Open(file, options, "status", "in_union");
        var status = table.Required("status");
        var inUnion = table.Required("in_union");
        var partnerDead = table.Optional("partner_dead");
        UniqueRows<string> unique = new(table, "status", canAdd: false);
        return [.. table.Rows(ReadRow).DistinctBy(row => row.Name)];

        ConjugalStatus? ReadRow()
        {
            if (table.Name(status) is not { } spelling)
                return null;
            var name = nameOf(spelling);
            unique.Add(name, 0);
            var isUnion = table.Value(inUnion, CellTypes.Truth) ?? false;
            var partnerIsDead = table.ValueOr(partnerDead, CellTypes.Truth, IsWidowed(spelling)) ?? false;
            return new(name, isUnion, partnerIsDead);
        }
    }

    public static void Write(OutputFolder folder, IReadOnlyList<ConjugalStatus> statuses)
    {
        if (statuses.All(status => status.PartnerIsDead == IsWidowed(status.Name)))
        {
            folder.WriteTable("statuses.csv", "status,in_union", statuses, status =>
                [status.Name, Truth(status.InUnion)]
            );
        }
        else
        {
            folder.WriteTable("statuses.csv", "status,in_union,partner_dead", statuses, status =>
                [status.Name, Truth(status.InUnion), Truth(status.PartnerIsDead)]
            );
        }
    }

    private static bool IsWidowed(string name) => RatesFolder.StatusCode(name) == "widowed";

    private static string Truth(bool truth) => truth ? "true" : "false";
}
