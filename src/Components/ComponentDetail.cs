namespace FamilyEstimates.Components;

/// <summary>The component method's own account, which a run gives whenever the study has its tables.</summary>
internal sealed record ComponentDetail(ComponentEstimate Estimate, Sensitivity Sensitivity, Correction? Correction);
