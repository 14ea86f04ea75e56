namespace FamilyEstimates.Domain;

/// <summary>Factors a covariance or information matrix. Unlike a library's, it says which column is a combination of those before it.</summary>
internal sealed class Cholesky
{
    private const double Singular = 1e-11;

    private readonly double[,] lower;
    private readonly int size;

    /// <param name="matrix">A symmetric matrix.</param>
    /// <param name="floors">For each column, a pivot so small that it is rounding error.</param>
    public Cholesky(double[,] matrix, double[]? floors = null)
    {
        size = matrix.GetLength(0);
        lower = new double[size, size];
        for (var j = 0; j < size && Dependent is null; j++)
        {
            for (var i = j; i < size; i++)
            {
                var rest = matrix[i, j];
                for (var k = 0; k < j; k++)
                    rest -= lower[i, k] * lower[j, k];
                if (i == j && !(rest > Math.Max(Singular * matrix[j, j], floors?[j] ?? 0)))
                    Dependent = j;
                lower[i, j] = i == j ? Math.Sqrt(rest) : rest / lower[j, j];
            }
        }
    }

    /// <summary>The first column that adds nothing to those before it, if any.</summary>
    public int? Dependent { get; }

    /// <summary>The logarithm of the matrix's determinant.</summary>
    public double LogDeterminant()
    {
        var sum = 0.0;
        for (var i = 0; i < size; i++)
            sum += Math.Log(lower[i, i]);
        return 2 * sum;
    }

    /// <summary>The rows of the matrix's inverse.</summary>
    public double[][] Inverse()
    {
        var rows = new double[size][];
        for (var i = 0; i < size; i++)
        {
            var unit = new double[size];
            unit[i] = 1;
            rows[i] = Solve(unit);
        }

        return rows;
    }

    /// <summary>Solves for as many leading columns as the right side is long.</summary>
    public double[] Solve(double[] right)
    {
        double[] x = [.. right];
        for (var i = 0; i < x.Length; i++)
        {
            for (var k = 0; k < i; k++)
                x[i] -= lower[i, k] * x[k];
            x[i] /= lower[i, i];
        }

        for (var i = x.Length - 1; i >= 0; i--)
        {
            for (var k = i + 1; k < x.Length; k++)
                x[i] -= lower[k, i] * x[k];
            x[i] /= lower[i, i];
        }

        return x;
    }

    /// <summary>The quadratic form of a vector in the matrix's inverse.</summary>
    public double InverseForm(double[] vector) =>
        Dependent is null ? Solve(vector).Zip(vector, (x, y) => x * y).Sum() : double.NaN;
}
