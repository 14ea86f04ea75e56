using System.Runtime.CompilerServices;

namespace FamilyEstimates.EventHistory;

/// <summary>One column of a model: a covariate of numbers, or the zeros and ones of a factor's level.</summary>
internal sealed class Term
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Term(string name, double[] values)
    {
        var (sum, least, most) = (0.0, values[0], values[0]);
        foreach (var value in values) (sum, least, most) = (sum + value, double.MinNative(least, value), double.MaxNative(most, value));
        (Name, Values, Mean, Range) = (name, values, sum / values.Length, most - least);
    }

    public string Name { get; }

    public double[] Values { get; }

    public double Mean { get; }

    public double Range { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Term OfLevel(string name, double[] levels, int level)
    {
        var values = GC.AllocateUninitializedArray<double>(levels.Length);
        for (var i = 0; i < values.Length; i++) values[i] = Convert.ToInt32(levels[i] == level);
        return new(name, values);
    }
}
