using System.Runtime.CompilerServices;

namespace FamilyEstimates.EventHistory;

/// <summary>One column of a model: a covariate of numbers, or the zeros and ones of a factor's level.</summary>
internal sealed class Term
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Term(string name, double[] values)
    {
        var sum = 0.0;
        var least = values[0];
        var most = values[0];
        foreach (var value in values)
        {
            sum += value;
            least = double.MinNative(least, value);
            most = double.MaxNative(most, value);
        }
        Name = name;
        Values = values;
        Mean = sum / values.Length;
        Range = most - least;
    }

    public string Name { get; }

    public double[] Values { get; }

    public double Mean { get; }

    public double Range { get; }

    /// <summary>The range, or for a term that varies only by rounding its size, beside which it is seen not to vary.</summary>
    public double Width => Range > 1e-14 * Math.Abs(Mean) ? Range : Math.Abs(Mean);

    public bool IsLevel { get; private init; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Term OfLevel(string name, double[] levels, int level)
    {
        var values = GC.AllocateUninitializedArray<double>(levels.Length);
        for (var i = 0; i < values.Length; i++)
            values[i] = Convert.ToInt32(levels[i] == level);
        return new(name, values) { IsLevel = true };
    }
}
