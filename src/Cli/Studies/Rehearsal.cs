using FamilyEstimates.Domain;
using FamilyEstimates.Reports;
using FamilyEstimates.Store;

namespace FamilyEstimates.Cli;

/// <summary>
/// The libraries for charts, the store and the terminal are slow on first use, which comes at the end of a run. So an idle
/// core uses each of them once while the study is read. Nothing is written, and no run waits for it.
/// </summary>
internal static class Rehearsal
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            Task.Factory.StartNew(Run, TaskCreationOptions.LongRunning);
    }

    internal static void Run()
    {
        var word = Messages.Label.Year;
        BandPoint[] points = [new(2000, 2, 1, 3), new(2001, 3, 2, 4)];
        BandChart.Large(Language.English, word, points, [(2000, 2)]).ToSvg("", "");

        StudyStore.Rehearse();

        Terminal silent = new(TextWriter.Null, TextWriter.Null);
        silent.Note(word);
        silent.Table(
            [word],
            [
                ["2000"],
            ]
        );
    }
}
