using FamilyEstimates.Components;
using FamilyEstimates.Formats;

namespace FamilyEstimates.Studies;

/// <summary>A study's families by type and age.</summary>
internal static class StudyBreakdown
{
    /// <summary>The component method allocates its own flows. Any other keeps the rates of the census.</summary>
    public static FamilyBreakdown? Of(StudyInputs study, TotalsEstimate families, ComponentDetail? components) =>
        study.Settings.NeedsComponents
            ? FlowBreakdown.Of(components!.Estimate, study.FamilyAges, study.Assumed)
            : RateBreakdown.Of(families, study.Inputs.Censuses, study.FamilyAges, study.Findings);
}
