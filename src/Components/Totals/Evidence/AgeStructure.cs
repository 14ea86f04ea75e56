namespace FamilyEstimates.Components;

/// <summary>A region's persons in age groups that follow on from each other. The last group is open.</summary>
internal sealed class AgeStructure(int[] lowestAges, double[] persons)
{
    public int[] LowestAges => lowestAges;

    public double[] Persons => persons;

    public double Total { get; } = persons.Sum();

    /// <summary>The same persons in the groups that this structure and another both have.</summary>
    public AgeStructure ComparableWith(AgeStructure other)
    {
        if (lowestAges.AsSpan().SequenceEqual(other.LowestAges))
            return this;
        int[] shared = [.. lowestAges.Intersect(other.LowestAges)];
        var merged = new double[shared.Length];
        foreach (var (group, age) in lowestAges.Index())
        {
            var wider = Array.FindLastIndex(shared, lowest => lowest <= age);
            merged[wider] += persons[group];
        }

        return new(shared, merged);
    }
}
