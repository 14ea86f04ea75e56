using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>
/// A few hundred episodes at a time, with each term centred, which changes no estimate and keeps the exponentials
/// within range.
/// </summary>
internal sealed class CentredRows(List<Term> terms, int start, int end)
{
    private const int Most = 512;

    private readonly double[] values = new double[terms.Count * Most];

    /// <summary>The episode in the first row.</summary>
    public int From { get; private set; } = start;

    public int Count { get; private set; }

    public double this[int row, int term] => values[(term * Most) + row];

    public Span<double> Column(int term) => values.AsSpan(term * Most, Count);

    /// <summary>Loads the next episodes, if any are left.</summary>
    public bool Next()
    {
        From += Count;
        Count = Math.Min(Most, end - From);
        for (var j = 0; j < terms.Count; j++)
        {
            Column(j).Fill(-terms[j].Mean);
            Vectors.Add(Column(j), terms[j].Values.AsSpan(From, Count));
        }

        return Count > 0;
    }
}
