using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Store;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Studies;

/// <summary>A study's rosters, each with its layout and the decisions in force.</summary>
internal sealed class StudyRosters(StudyInputs study, IReadOnlyList<DecisionEntry> history)
{
    private RosterLayout? layout;

    /// <summary>With the study's own odds, where it has them and the rules use them.</summary>
    public Recoder Recoder =>
        field ??=
            study.Files[OddsFile.Table] is { } odds && study.Settings.Recode.Rules == RuleSet.Full
                ? new(study.Settings.Recode, OddsFile.Read(odds, study.Options))
                : new(study.Settings.Recode);

    public RosterLayout Layout =>
        layout ??= study.Settings.Layout is { } name
            ? RosterLayout.Find(name, study.Files[name])
            : RosterLayout.Standard;

    public InputFile File(int year) => study.Files[$"survey/{year}"]!;

    public RosterRecode Recode(int year, Action<double>? onProgress = null, Findings? findings = null)
    {
        var options = study.Options with { Findings = findings ?? study.Findings };
        Roster roster = new(File(year), Layout, options)
        {
            OnProgress = onProgress,
            Households = study.Files[$"survey/{year}_households"],
        };
        return new(roster, Recoder, DecisionLog.InForce(history, year));
    }

    public ReplicateFile? Replicates(int year) =>
        study.Files[$"survey/{year}_replicates"] is { } file ? new(file, Layout, study.Options) : null;
}
