using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>Marriages between wives and husbands of two previous statuses. A null region applies wherever a region has no rows.</summary>
public sealed record MarriagePair(
    string? Region,
    MaritalStatuses WifeStatus,
    MaritalStatuses HusbandStatus,
    double Count
)
{
    /// <summary>The row that this came from.</summary>
    public SourceRow Source { get; init; }
}
