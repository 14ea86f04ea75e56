namespace FamilyEstimates.Domain;

/// <summary>A running sum that carries its rounding error along, so that the order of the terms does not show in the result.</summary>
internal struct ExactSum
{
    private double sum;
    private double error;

    public readonly double Value => sum + error;

    public static double Of(IEnumerable<double> terms)
    {
        ExactSum total = default;
        foreach (var term in terms)
            total.Add(term);
        return total.Value;
    }

    public static double Of<T>(IEnumerable<T> items, Func<T, double> term) => Of(items.Select(term));

    public void Add(double term)
    {
        var next = sum + term;
        var absorbed = next - sum;
        error += (sum - (next - absorbed)) + (term - absorbed);
        sum = next;
    }

    public void Add(ExactSum other)
    {
        Add(other.sum);
        Add(other.error);
    }
}
