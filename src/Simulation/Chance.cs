namespace FamilyEstimates.Simulation;

/// <summary>
/// Random draws by SplitMix64. Unlike <see cref="Random"/>, its sequence cannot change with the runtime.
/// </summary>
internal sealed class Chance(ulong seed)
{
    private ulong _state = seed;

    /// <summary>A new sequence, so that one kind of draw does not disturb another.</summary>
    public Chance Fork() => new(Next());

    public double Uniform() => (Next() >> 11) * (1.0 / (1UL << 53));

    public double Uniform((double From, double To) range) => range.From + (Uniform() * (range.To - range.From));

    public bool Occurs(double probability) => probability > 0 && Uniform() < probability;

    public int Below(int limit) => (int)(Uniform() * limit);

    public T OneOf<T>(IReadOnlyList<T> items) => items[Below(items.Count)];

    /// <summary>
    /// Gives each item a uniform draw and keeps those below the ceiling. An event of any probability up to the ceiling
    /// occurs where the draw is below it, so a rare event is simulated without looking at most of the items.
    /// </summary>
    public List<(T Item, double Draw)> DrawsBelow<T>(double ceiling, List<T> items)
    {
        List<(T, double)> kept = [];
        for (var index = 0; index < items.Count; index++)
        {
            var draw = Uniform();
            if (draw < ceiling)
                kept.Add((items[index], draw));
        }

        return kept;
    }

    /// <summary>A position in the list, with probability proportional to the weight there.</summary>
    public int Weighted(double[] weights)
    {
        var remaining = Uniform() * weights.Sum();
        for (var position = 0; position < weights.Length - 1; position++)
        {
            remaining -= weights[position];
            if (remaining < 0)
                return position;
        }

        return weights.Length - 1;
    }

    private ulong Next()
    {
        _state += 0x9E3779B97F4A7C15;
        var bits = _state;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
