using System.Numerics;

namespace FamilyEstimates.Distribution;

/// <summary>Sums over a thousand replicates at a time.</summary>
internal static class Vectors
{
    public static void Add(Span<double> sums, ReadOnlySpan<double> terms, double times = 1)
    {
        var i = 0;
        for (; i <= sums.Length - Vector<double>.Count; i += Vector<double>.Count)
            (new Vector<double>(sums[i..]) + (new Vector<double>(terms[i..]) * times)).CopyTo(sums[i..]);
        for (; i < sums.Length; i++) sums[i] += terms[i] * times;
    }
}
