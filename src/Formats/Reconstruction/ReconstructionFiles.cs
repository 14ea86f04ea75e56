using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>The CSV files of a reconstruction: its women and residuals, and a rates folder.</summary>
internal static class ReconstructionFiles
{
    /// <summary>Files that an earlier run may have left, and that would be read as this one's.</summary>
    public static IReadOnlyList<string> Optional { get; } = ["immigration.csv", "emigration.csv"];

    public static void Write(OutputFolder folder, ObservedFolder observed, Reconstruction result)
    {
        ByParity("women.csv", "women", result.Women);
        ByParity("population.csv", "women", result.Women.Where(IsOfACensus));
        ByParity("fertility.csv", "rate", result.Fertility);
        if (observed.Population.Immigrants is not null)
            ByParity("immigration.csv", "women", result.Immigration);
        if (observed.Population.Emigrants is not null)
            ByParity("emigration.csv", "rate", result.Emigration);
        folder.WriteTable("mortality.csv", "year,age,status,rate", result.Mortality, cell =>
            [cell.Year, cell.Age, cell.Status, cell.Value]
        );
        folder.WriteTable("transitions.csv", "year,age,from,to,rate", result.Transitions, cell =>
            [cell.Year, cell.Age, cell.Status, cell.To, cell.Value]
        );
        folder.WriteTable("child_presence.csv", "year,age,probability", result.ChildPresence, child =>
            [child.Year, child.Age, child.Share]
        );
        StatusesTable.Write(folder, observed.Statuses);
        WriteResiduals(folder, result);
        WriteStatement(folder);

        bool IsOfACensus(LexisCell cell) => result.CensusYears.Contains(cell.Year);

        void ByParity(string name, string figure, IEnumerable<LexisCell> cells) =>
            folder.WriteTable(name, $"year,age,status,parity,{figure}", cells, cell =>
                [cell.Year, cell.Age, cell.Status, cell.Parity, cell.Value]
            );
    }

    /// <summary>With only one interval, the rows need no year.</summary>
    private static void WriteResiduals(OutputFolder folder, Reconstruction result)
    {
        const string header = "stage,age,status,parity,rebuilt,census,residual";
        if (result.CensusYears.Count == 2)
            folder.WriteTable("residuals.csv", header, result.Residuals, Cells);
        else
            folder.WriteTable("residuals.csv", $"{header},year", result.Residuals, cell => [.. Cells(cell), cell.Year]);

        static object?[] Cells(CensusResidual cell) =>
            [Stage(cell), cell.Age, cell.Status, cell.Parity, cell.Rebuilt, cell.Census, cell.Residual];

        static string Stage(CensusResidual cell) => cell.Parity is null ? "status" : "parity";
    }

    private static void WriteStatement(OutputFolder folder)
    {
        TableStatement ofCohorts = new() { Ages = AgeMeaning.StartOfYear };
        TableStatement ofAllChildren = new() { WithFatherAreOut = true, OrphansAreOut = true };
        var rates = RatesStatement.Kinds.Select(kind => (kind.Code(), ofCohorts));
        new RatesStatement().Write(folder, [.. rates, (RatesStatement.Presence, ofAllChildren)]);
    }
}
