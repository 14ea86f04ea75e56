namespace FamilyEstimates.Distribution;

/// <summary>Arithmetic modulo the prime 2^61 − 1, in which elimination is exact and its numbers do not grow.</summary>
internal static class Modular
{
    private const ulong Prime = (1UL << 61) - 1;

    public static ulong Times(ulong one, ulong other)
    {
        var high = Math.BigMul(one, other, out var low);
        var folded = (low & Prime) + ((high << 3) | (low >> 61));
        return folded >= Prime ? folded - Prime : folded;
    }

    public static ulong Minus(ulong one, ulong other) => one >= other ? one - other : one + Prime - other;

    /// <summary>By Fermat's little theorem.</summary>
    public static ulong Inverse(ulong value)
    {
        if (value is 1 or Prime - 1)
            return value;
        var inverse = 1UL;
        for (var exponent = Prime - 2; exponent > 0; exponent >>= 1)
        {
            if ((exponent & 1) == 1)
                inverse = Times(inverse, value);
            value = Times(value, value);
        }

        return inverse;
    }
}
