using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>Adds up the rows' parts of the gradient by cluster.</summary>
internal static class ClusterScores
{
    /// <summary>Hands over each cluster's sum, in the order first met. The span is valid only during the call.</summary>
    public static void Each(
        ILikelihood likelihood,
        double[] point,
        double[]? weights,
        double[] clusters,
        Action<ReadOnlySpan<double>> take
    )
    {
        if (IsSorted(clusters))
            InRuns();
        else
            Apart();

        // Ids are usually sorted, and then one cluster is held at a time.
        void InRuns()
        {
            var sum = new double[point.Length];
            likelihood.Scores(point, weights, (row, score) =>
            {
                for (var j = 0; j < sum.Length; j++)
                    sum[j] += score[j];
                if (row + 1 < clusters.Length && clusters[row + 1] == clusters[row])
                    return;
                take(sum);
                Array.Clear(sum);
            });
        }

        void Apart()
        {
            var (numbers, count) = Numbered(clusters);
            var terms = point.Length;
            var sums = new double[checked(count * terms)];
            likelihood.Scores(point, weights, (row, score) =>
                Vectors.Add(sums.AsSpan(numbers[row] * terms, terms), score)
            );
            for (var cluster = 0; cluster < count; cluster++)
                take(sums.AsSpan(cluster * terms, terms));
        }
    }

    private static bool IsSorted(double[] values)
    {
        var i = 1;
        while (i < values.Length && values[i] >= values[i - 1])
            i++;
        return i >= values.Length;
    }

    /// <summary>Numbers the distinct values from 0.</summary>
    private static (int[] Numbers, int Count) Numbered(double[] values)
    {
        var numbers = new int[values.Length];
        Dictionary<double, int> seen = [];
        for (var i = 0; i < values.Length; i++)
        {
            if (seen.TryGetValue(values[i], out numbers[i]))
                continue;
            numbers[i] = seen.Count;
            seen.Add(values[i], numbers[i]);
        }

        return (numbers, seen.Count);
    }
}
