using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// Marriages between wives and husbands of two previous statuses. A null region applies wherever a region has no rows.
/// </summary>
public sealed record MarriagePair(
    string? Region,
    MaritalStatuses WifeStatus,
    MaritalStatuses HusbandStatus,
    double Count
)
{
    private readonly double count = Require.Count(Count);

    internal MarriagePair(string? region, MaritalStatuses wifeStatus, MaritalStatuses husbandStatus, Unchecked count)
        : this(region, wifeStatus, husbandStatus, 0) => this.count = count.Value;

    /// <summary>The region, which may be null but not blank.</summary>
    public string? Region
    {
        get;
        init => field = Require.NameOrNull(value);
    } = Require.NameOrNull(Region);

    /// <summary>The wives' status before the marriage.</summary>
    public MaritalStatuses WifeStatus
    {
        get;
        init => field = RequireInput.Status(value);
    } = RequireInput.Status(WifeStatus);

    /// <summary>The husbands' status before the marriage.</summary>
    public MaritalStatuses HusbandStatus
    {
        get;
        init => field = RequireInput.Status(value);
    } = RequireInput.Status(HusbandStatus);

    /// <summary>A finite count of 0 or more.</summary>
    public double Count
    {
        get => count;
        init => count = Require.Count(value);
    }

    /// <summary>The row that this came from.</summary>
    public SourceRow Source { get; init; }
}
