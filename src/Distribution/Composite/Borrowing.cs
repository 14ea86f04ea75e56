namespace FamilyEstimates.Distribution;

/// <summary>How a region's shares are estimated.</summary>
internal enum ShareEstimator
{
    /// <summary>From its own sample.</summary>
    Direct,

    /// <summary>From its own sample, the other regions', and any census and earlier surveys.</summary>
    Composite,
}

/// <summary>A region's families at the last census, in one category of a characteristic or of several crossed.</summary>
internal sealed record FamiliesAtCensus(string Region, string Characteristic, string Category, double Families);

/// <summary>
/// What the composite estimator borrows from beyond the survey. Surveys that share one are tabulated in the order of
/// their years, and each leaves its evidence to the next.
/// </summary>
internal sealed class Borrowing(IReadOnlyList<FamiliesAtCensus> census)
{
    public IReadOnlyList<FamiliesAtCensus> Census => census;

    public EarlierSurveys Earlier { get; } = new();
}
