using FamilyEstimates.Domain;
using FamilyEstimates.Formats;

namespace FamilyEstimates.Studies;

/// <summary>Names the flags and settings of a study that its run had no occasion to apply.</summary>
internal static class IdleSettings
{
    public static void Doubt(StudyInputs study, bool hasComponents, bool hasTables)
    {
        DoubtCorrection(study, hasComponents);
        if (study.Settings.Calibrate && !hasTables)
        {
            study.Findings.Doubt(
                Messages.NoEffect.FlagOrSetting("--calibrate", "survey.calibrate", Messages.NoEffect.NoSurvey)
            );
        }
        if (study.Settings.Distribution.By.Count > 0 && !hasTables)
            study.Findings.Doubt(Messages.NoEffect.FlagOrSetting("--by", "survey.by", Messages.NoEffect.NoSurvey));
    }

    public static void DoubtCorrection(StudyInputs study, bool hasComponents)
    {
        if (study.Settings.Correct && !hasComponents)
            study.Findings.Doubt(Messages.NoEffect.Flag("--correction", Messages.NoEffect.NoComponents));
    }
}
