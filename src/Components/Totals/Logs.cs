namespace FamilyEstimates.Components;

/// <summary>Arithmetic on rows of regional figures, where growth is a logarithm so that its parts add up.</summary>
internal static class Logs
{
    public static double[] Of(double[] ratios) => Array.ConvertAll(ratios, Math.Log);

    public static double[] Ratios(double[] after, double[] before) =>
        [.. after.Zip(before, (top, bottom) => Math.Log(top / bottom))];

    public static double[] Less(double[] figures, double[] taken) =>
        [.. figures.Zip(taken, (figure, part) => figure - part)];

    /// <summary>Counts after some growth.</summary>
    public static double[] Grown(double[] counts, double[] growth) =>
        [.. counts.Zip(growth, (count, log) => count * Math.Exp(log))];

    /// <summary>The median of the figures that are known. NaN if none is.</summary>
    public static double Median(IEnumerable<double> figures)
    {
        var known = figures.Where(double.IsFinite).Order().ToList();
        return known.Count == 0 ? double.NaN : (known[(known.Count - 1) / 2] + known[known.Count / 2]) / 2;
    }
}
