using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>
/// How well an age, or a gap between ages, suits a link: straight lines between given points, level beyond them.
/// </summary>
internal sealed class AgeCurve
{
    /// <summary>An age that is not stated neither supports a link nor rules it out.</summary>
    private const double Unknown = 0.5;

    private readonly double[] weights;
    private readonly int oldestLikely;

    public AgeCurve((double Years, double Weight)[] points, int oldestLikely)
    {
        this.oldestLikely = oldestLikely;
        var gaps = Enumerable.Range(-AgeGroup.Oldest, (2 * AgeGroup.Oldest) + 1);
        weights = [.. gaps.Select(years => Interpolate(points, years))];
    }

    public double At(AgeGroup? age) => Between(age, AgeGroup.Of(0));

    /// <summary>The weight of one age less another. For bands, its mean over every pair of ages within them.</summary>
    public double Between(AgeGroup? one, AgeGroup? other)
    {
        if (one is not { } older || other is not { } younger)
            return Unknown;
        var sum = 0.0;
        var pairs = 0;
        for (var oldersAge = older.From; oldersAge <= Top(older); oldersAge++)
        {
            for (var youngersAge = younger.From; youngersAge <= Top(younger); youngersAge++)
            {
                sum += weights[oldersAge - youngersAge + AgeGroup.Oldest];
                pairs++;
            }
        }

        return sum / pairs;
    }

    /// <summary>
    /// The last digit can choose between tied readings. <see cref="double.Lerp"/> rounds differently on some
    /// processors.
    /// </summary>
    private static double Interpolate((double Years, double Weight)[] points, int years)
    {
        var next = Array.FindIndex(points, point => point.Years >= years);
        if (next <= 0)
            return points[next == 0 ? 0 : ^1].Weight;
        var before = points[next - 1];
        var after = points[next];
        return before.Weight + ((after.Weight - before.Weight) * (years - before.Years) / (after.Years - before.Years));
    }

    private int Top(AgeGroup age) => age.IsOpen ? Math.Max(age.From, oldestLikely) : age.To;
}
