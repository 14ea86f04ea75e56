using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Reports;
using FamilyEstimates.Store;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

/// <summary>
/// Code is slow on first use, while the runtime loads it, and most of a small run is first use. So an idle core goes
/// through the later stages on a few made-up rows while the earlier ones run. Nothing is written, and no run waits for it.
/// </summary>
internal static class Rehearsal
{
    private static ReadOnlySpan<byte> MadeUpRoster =>
        """
            household,person,region,relationship,age,sex,marital_status,weight,stratum,cluster
            1,1,A,head,40,male,married,1.5,1,1
            1,2,A,spouse,38,female,married,1.5,1,1
            1,3,A,child,9,female,single,1.5,1,1
            2,1,A,head,60,female,widowed,1.5,1,2
            2,2,A,child,30,female,single,1.5,1,2
            2,3,A,child,28,male,married,1.5,1,2
            2,4,A,other_relative,27,female,married,1.5,1,2
            2,5,A,grandchild,3,male,single,1.5,1,2
            3,1,B,head,30,female,single,1.5,2,1
            3,2,B,child,5,male,single,1.5,2,1
            4,1,B,spouse,70,female,married,1.5,2,2
            4,2,B,other_relative,72,male,married,1.5,2,2
            """u8;

    private static ReadOnlySpan<byte> MadeUpEpisodes =>
        """
            id,start,stop,event,group,score
            1,0,1.5,1,a,0.5
            2,0,2.5,1,b,0.1
            3,1,3.5,1,a,0.3
            4,0,4.5,1,b,0.7
            5,0,5.5,0,a,0.2
            6,2,3.0,1,b,0.4
            """u8;

    /// <summary>The stages of a command, in the order in which it comes to them.</summary>
    public static Action[] Of(string? command) =>
        command switch
        {
            "estimate" or "demo" => [Survey, Charts, StudyStore.Rehearse, Terminal],
            "distribute" => [Survey, Terminal],
            "recode" => [Recode, Terminal],
            "hazard" => [Hazard, Charts, Terminal],
            _ => [],
        };

    public static void Start(Action[] stages)
    {
        if (Environment.ProcessorCount > 1 && stages.Length > 0)
            Task.Factory.StartNew(() => Array.ForEach(stages, stage => stage()), TaskCreationOptions.LongRunning);
    }

    private static RosterRecode RosterToRecode()
    {
        Roster roster = new(new("roster", MadeUpRoster.ToArray()), RosterLayout.Standard, new(new()));
        return new(roster, new(new()), new Dictionary<string, Decision>());
    }

    private static void Recode() => RosterToRecode().To(new(), households => households.Count());

    private static void Hazard()
    {
        HazardOptions model = new(HazardModel.Cox, ["group", "score"]);
        InputFile file = new("episodes", MadeUpEpisodes.ToArray());
        HazardModels.Fit(EpisodeTable.Read(file, new(model.Covariates), new(new())), model);
    }

    private static void Survey()
    {
        var (sample, summary) = RosterToRecode().ToSample(new(), replicates: null, margins: []);
        Dictionary<CountedUnit, IReadOnlyDictionary<string, double>> totals = new()
        {
            [CountedUnit.Families] = new Dictionary<string, double> { ["A"] = 5, ["B"] = 3 },
        };
        var policy = PolicySettings.Default;
        var tables = SurveyResult.Unprotected(year: null, sample, summary, totals, name => name, policy, raking: null);
        EstimatesWorkbook.Of(tables.Result(), Language.English);
    }

    private static void Charts()
    {
        BandPoint[] points = [new(2000, 2, 1, 3), new(2001, 3, 2, 4)];
        BandChart.Large(Language.English, Messages.Label.Year, points, [(2000, 2)]).ToSvg("", "");
    }

    private static void Terminal()
    {
        Terminal silent = new(TextWriter.Null, TextWriter.Null);
        silent.Note(Messages.Label.Year);
        string[] row = ["2000"];
        silent.Table([Messages.Label.Year], [row]);
    }
}
