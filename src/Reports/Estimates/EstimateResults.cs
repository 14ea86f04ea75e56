using FamilyEstimates.Components;
using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Reports;

/// <summary>Everything that an annual run found, for its report and its workbook.</summary>
internal sealed record EstimateResults(string Title, ComponentEstimate Estimate, IReadOnlyList<SurveyResult> Surveys, RecodeOptions Recode)
{
    public required IReadOnlyList<string> Omitted { get; init; }

    public required Sensitivity Sensitivity { get; init; }

    public required Correction? Correction { get; init; }

    public required IReadOnlyList<BreakdownRow> Breakdown { get; init; }

    public required AssumedValues Assumed { get; init; }

    public required IReadOnlyList<Phrase> Doubts { get; init; }

    public required IReadOnlyList<(string Name, string Sha256)> Inputs { get; init; }
}
