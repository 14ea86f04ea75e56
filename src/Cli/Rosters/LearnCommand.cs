using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Reports;

namespace FamilyEstimates.Cli;

internal sealed class LearnCommand(Terminal terminal) : BaseCommand(terminal, "learn", Messages.Help.Learn)
{
    private readonly RosterFlags roster = new();

    protected override IFlag[] Accepted => roster.All;

    protected override string[] HelpExamples =>
        ["learn census-with-links.csv --out learnt", "learn roster.csv --decisions decisions.csv --out learnt"];

    protected override void Run()
    {
        if (roster.RecodeOptions.Rules != RuleSet.Full)
            throw new UsageException(Messages.Learning.OnlyFullRules);
        using var folder = roster.Output();
        var (known, start) = roster.Recode(roster.Reading(Findings, Encoding), Terminal, Gather);
        Terminal.Begin(Messages.Terminal.Fitting);
        var learnt = LearntRecode.From(known.Kept, roster.RecodeOptions.Definition, start);
        if (learnt.After.Right < learnt.Before.Right)
            Findings.Doubt(Messages.Learning.NoBetter);
        LearningReport report = new(known, learnt, Language);
        OddsFile.Write(folder, learnt, Language);
        folder.Write(ReportName, report.Write(roster.RosterName, OddsFile.Name, Findings));
        folder.Commit();

        WarnOfDoubts();
        Terminal.Say(Phrase.Join(" ", report.Sources()));
        Terminal.Say(Messages.Learning.Score);
        Terminal.Table(LearningReport.ScoreHeaders, report.ScoreRows);
        Terminal.Say(Messages.Learning.HowToUse(folder.Folder, OddsFile.Name));
        PointToReport(folder);
    }

    private (KnownHouseholds Known, RecodeOdds Start) Gather(RosterRecode recode)
    {
        var known = recode.To(new(), households =>
        {
            KnownHouseholds gathered = new(recode.Recoder.Options.Definition);
            foreach (var household in households)
                gathered.Add(household);
            return gathered;
        });
        if (known.Kept.Count == 0 && !Findings.HasFaults)
        {
            Findings.Refuse(
                new(recode.Roster.File.Name),
                null,
                Messages.Learning.NothingKnown,
                Messages.Learning.LinksOrDecisions
            );
        }
        return (known, recode.Recoder.Odds);
    }
}
