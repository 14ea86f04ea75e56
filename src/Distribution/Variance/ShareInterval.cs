using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>
/// A 95% interval for a share that stays within 0 and 1: Wilson's, on the design's effective sample size.
/// </summary>
internal static class ShareInterval
{
    public static (double Lower, double Upper) Of(double share, double standardError, int sampleSize)
    {
        if (double.IsNaN(share + standardError))
            return (double.NaN, double.NaN);

        // An empty or full cell shows no variation, yet another sample could differ, so its actual size stands in.
        var spread = share * (1 - share);
        if (spread > 1e-12 && standardError < 1e-12)
            return (share, share);
        var effective = spread > 1e-12 ? spread / (standardError * standardError) : sampleSize;
        var pull = Confidence.Z * Confidence.Z / effective;
        var centre = (share + (pull / 2)) / (1 + pull);
        var half = Math.Sqrt((Math.Max(spread, 0) * pull) + (pull * pull / 4)) / (1 + pull);
        return (Math.Clamp(centre - half, 0, share), Math.Min(Math.Max(centre + half, share), 1));
    }
}
