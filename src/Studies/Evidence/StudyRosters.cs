using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Store;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Studies;

/// <summary>A study's rosters, each with its layout and the decisions in force.</summary>
internal sealed class StudyRosters(StudyInputs study, IReadOnlyList<DecisionEntry> history)
{
    private readonly Recoder recoder = new(study.Settings.Recode);
    private RosterLayout? layout;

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
        return new(roster, recoder, DecisionLog.InForce(history, year));
    }

    public ReplicateFile? Replicates(int year) =>
        study.Files[$"survey/{year}_replicates"] is { } file ? new(file, Layout, study.Options) : null;
}
