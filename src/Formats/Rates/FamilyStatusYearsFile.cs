using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Writes the years to live from a table's first age, by status and children present together.</summary>
internal static class FamilyStatusYearsFile
{
    public static void Write(OutputFolder folder, IReadOnlyList<FamilyStatusTable> tables)
    {
        var hasYears = tables[0].Year is not null;
        var rows =
            from table in tables
            from states in table.States.GroupBy(state => (state.Status, state.Children))
            let years = states.Sum(state => table.Expectancy(table.FirstAge, state))
            select new object?[] { table.Year, table.FirstAge, states.Key.Status, states.Key.Children, years };
        var header = $"{(hasYears ? "year," : "")}age,status,children,years";
        folder.WriteTable("family_status_years.csv", header, rows, row => hasYears ? row : row[1..]);
    }
}
