namespace FamilyEstimates.Domain;

/// <summary>Straight lines between some points, and level beyond them.</summary>
internal sealed class Polyline(IEnumerable<(double X, double Y)> points)
{
    private readonly List<(double X, double Y)> sorted = [.. points.Order()];

    public double At(double x) =>
        sorted.FindLastIndex(point => point.X <= x) switch
        {
            < 0 => sorted[0].Y,
            var last when last == sorted.Count - 1 => sorted[last].Y,
            var last => double.Lerp(
                sorted[last].Y,
                sorted[last + 1].Y,
                (x - sorted[last].X) / (sorted[last + 1].X - sorted[last].X)
            ),
        };
}
