using FamilyEstimates.Studies;

namespace FamilyEstimates.Cli;

/// <summary>How the estimate and the backtest end.</summary>
internal static class SavedRun
{
    public static void Save(Study study, StudyRun run, string folder, Terminal terminal)
    {
        var number = run.Save(folder, terminal.Language);
        terminal.Warn(run.Warnings);
        terminal.Log.Information("Stored as run {Run} in {Store:l}.", number, study.StorePath);
    }
}
