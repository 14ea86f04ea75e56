namespace FamilyEstimates.Domain;

/// <summary>The level of the intervals that famest reports.</summary>
internal static class Confidence
{
    /// <summary>The standard errors on each side of a 95% interval.</summary>
    public const double Z = 1.959963984540054;

    /// <summary>The standard errors on each side of a 90% interval, which totals have.</summary>
    public const double Z90 = 1.6448536269514722;
}
