using FamilyEstimates.Components;
using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Reports;

/// <summary>
/// Everything that an annual run found, for its report and its workbook. The totals of families come first.
/// </summary>
internal sealed record EstimateResults(
    string Title,
    IReadOnlyList<TotalsEstimate> Totals,
    IReadOnlyList<SurveyResult> Surveys,
    RecodeOptions Recode
)
{
    public TotalsEstimate Families => Totals[0];

    public required ComponentDetail? Components { get; init; }

    public required IReadOnlyList<string> Omitted { get; init; }

    public required FamilyBreakdown? Breakdown { get; init; }

    public required IReadOnlyList<BreakdownRow> BreakdownRows { get; init; }

    /// <summary>Every census of each unit, the later ones included.</summary>
    public required IReadOnlyDictionary<CountedUnit, List<RegionalFigure>> Censuses { get; init; }

    public required IReadOnlyList<Phrase> Doubts { get; init; }

    public required InputAccounts Accounts { get; init; }

    public required IReadOnlyList<(string Name, string Sha256)> Inputs { get; init; }
}
