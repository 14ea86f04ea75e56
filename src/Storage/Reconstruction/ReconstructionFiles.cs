using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Storage;

/// <summary>The CSV files of a reconstruction: its women and residuals, and a rates folder.</summary>
internal static class ReconstructionFiles
{
    /// <summary>Files that an earlier run may have left, and that would be read as this one's.</summary>
    public static IReadOnlyList<string> Optional { get; } = ["immigration.csv", "emigration.csv"];

    public static void Write(OutputFolder folder, ObservedFolder observed, Reconstruction result)
    {
        ByParity("women.csv", "women", result.Women);
        ByParity("population.csv", "women", result.Women.Where(cell => cell.Year == result.Frame.FirstYear || cell.Year == result.Frame.LastYear));
        ByParity("fertility.csv", "rate", result.Fertility);
        if (observed.Population.Immigrants is not null) ByParity("immigration.csv", "women", result.Immigration);
        if (observed.Population.Emigrants is not null) ByParity("emigration.csv", "rate", result.Emigration);
        Table("mortality.csv", "year,age,status,rate", result.Mortality, cell => [cell.Year, cell.Age, cell.Status, cell.Value]);
        Table("transitions.csv", "year,age,from,to,rate", result.Transitions, cell => [cell.Year, cell.Age, cell.Status, cell.To, cell.Value]);
        Table("child_presence.csv", "year,age,probability", result.ChildPresence, child => [child.Year, child.Age, child.Share]);
        Table("statuses.csv", "status,in_union", observed.Statuses, status => [status.Status, status.InUnion ? "true" : "false"]);
        Table("residuals.csv", "stage,age,status,parity,rebuilt,census,residual", result.Residuals,
            cell => [cell.Parity is null ? "status" : "parity", cell.Age, cell.Status, cell.Parity, cell.Rebuilt, cell.Census, cell.Residual]);

        void ByParity(string name, string figure, IEnumerable<LexisCell> cells) =>
            Table(name, $"year,age,status,parity,{figure}", cells, cell => [cell.Year, cell.Age, cell.Status, cell.Parity, cell.Value]);

        void Table<T>(string name, string header, IEnumerable<T> rows, Func<T, object?[]> cells) => folder.WriteTable(name, header, writer =>
        {
            foreach (var row in rows) writer.Row(cells(row));
        });
    }
}
