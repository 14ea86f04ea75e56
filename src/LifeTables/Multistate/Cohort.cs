namespace FamilyEstimates.LifeTables;

/// <summary>
/// Women by parity, tally and status. The tally counts the children who will be present at the horizon; a second count,
/// of those present at some other age, can be crossed with it. A shape with one tally counts no children.
/// </summary>
internal sealed class Cohort(int parities, int tallies, int statuses)
{
    public int Parities => parities;

    public int Tallies => tallies;

    public int Statuses => statuses;

    public double[] Values { get; } = new double[parities * tallies * statuses];

    public double Total => Values.Sum();

    /// <summary>The women of one parity and tally, by status.</summary>
    public Span<double> this[int parity, int tally] => Values.AsSpan(((parity * tallies) + tally) * statuses, statuses);

    /// <summary>The status of one of the <see cref="Values"/>.</summary>
    public int StatusAt(int cell) => cell % statuses;

    /// <summary>The tally of one of the <see cref="Values"/>.</summary>
    public int TallyAt(int cell) => cell / statuses % tallies;

    public Cohort Empty() => new(parities, tallies, statuses);

    public Cohort Add(Cohort other, double times = 1)
    {
        for (var i = 0; i < Values.Length; i++)
            Values[i] += times * other.Values[i];
        return this;
    }

    public Cohort Times(double factor) => Empty().Add(this, factor);

    /// <summary>The same women with room for more tallies, and no child counted yet.</summary>
    public Cohort Widened(int newTallies)
    {
        Cohort wide = new(parities, newTallies, statuses);
        for (var parity = 0; parity < parities; parity++)
            this[parity, 0].CopyTo(wide[parity, 0]);
        return wide;
    }
}
