namespace FamilyEstimates.LifeTables;

/// <summary>
/// Square matrices over a few statuses, stored by rows. They are inverted by the thousand, so a library's would cost
/// more to make than to use.
/// </summary>
internal static class SmallMatrix
{
    /// <summary>
    /// Gauss and Jordan's elimination, in place. A matrix of rates is diagonally dominant, so it needs no pivoting.
    /// </summary>
    public static double[] Invert(double[] matrix, int size)
    {
        for (var k = 0; k < size; k++)
        {
            var pivotRow = matrix.AsSpan(k * size, size);
            var pivot = 1 / pivotRow[k];
            pivotRow[k] = 1;
            for (var j = 0; j < size; j++)
                pivotRow[j] *= pivot;
            for (var i = 0; i < size; i++)
            {
                var row = matrix.AsSpan(i * size, size);
                if (i == k || row[k] == 0)
                    continue;
                var times = row[k];
                row[k] = 0;
                for (var j = 0; j < size; j++)
                    row[j] -= times * pivotRow[j];
            }
        }

        return matrix;
    }

    public static void AddProduct(Span<double> sum, double[] matrix, ReadOnlySpan<double> vector, double times = 1)
    {
        for (var j = 0; j < vector.Length; j++)
        {
            if (vector[j] == 0)
                continue;
            for (var i = 0; i < sum.Length; i++)
                sum[i] += times * matrix[(i * vector.Length) + j] * vector[j];
        }
    }
}
