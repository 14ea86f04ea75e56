using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FamilyEstimates.Domain;

/// <summary>Arithmetic on long rows of numbers, four at a time. The width is fixed, so that sums are grouped alike on any machine.</summary>
internal static class Vectors
{
    /// <summary>Adds a multiple of some terms to as many sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Span<double> sums, ReadOnlySpan<double> terms, double times = 1)
    {
        var fours = MemoryMarshal.Cast<double, Vector256<double>>(sums);
        var added = Fours(terms);
        for (var i = 0; i < fours.Length; i++)
            fours[i] += added[i] * times;
        for (var i = 4 * fours.Length; i < sums.Length; i++)
            sums[i] += terms[i] * times;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Sum(ReadOnlySpan<double> terms)
    {
        var fours = Vector256<double>.Zero;
        foreach (var four in Fours(terms))
            fours += four;
        var sum = fours[0] + fours[1] + fours[2] + fours[3];
        foreach (var term in terms[(terms.Length & ~3)..])
            sum += term;
        return sum;
    }

    /// <summary>The sum of the products of two rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> one, ReadOnlySpan<double> other)
    {
        ReadOnlySpan<Vector256<double>> left = Fours(one);
        ReadOnlySpan<Vector256<double>> right = Fours(other);
        var fours = Vector256<double>.Zero;
        for (var i = 0; i < left.Length; i++)
            fours += left[i] * right[i];
        var sum = fours[0] + fours[1] + fours[2] + fours[3];
        for (var i = 4 * left.Length; i < one.Length; i++)
            sum += one[i] * other[i];
        return sum;
    }

    /// <summary>Sets each result to its term times its factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(Span<double> results, ReadOnlySpan<double> terms, ReadOnlySpan<double> factors)
    {
        var fours = MemoryMarshal.Cast<double, Vector256<double>>(results);
        ReadOnlySpan<Vector256<double>> left = Fours(terms);
        ReadOnlySpan<Vector256<double>> right = Fours(factors);
        for (var i = 0; i < fours.Length; i++)
            fours[i] = left[i] * right[i];
        for (var i = 4 * fours.Length; i < results.Length; i++)
            results[i] = terms[i] * factors[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<Vector256<double>> Fours(ReadOnlySpan<double> row) =>
        MemoryMarshal.Cast<double, Vector256<double>>(row);
}
