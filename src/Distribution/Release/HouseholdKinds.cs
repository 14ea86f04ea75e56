namespace FamilyEstimates.Distribution;

/// <summary>A unit within a household: which kind of unit it is, and its profile among those.</summary>
internal readonly record struct HouseholdUnit(UnitSample Units, int Profile);

/// <summary>
/// The different households of a sample, each as the profiles of its families, its economic families and itself. They
/// are what ties the tables of one unit to those of another.
/// </summary>
internal sealed class HouseholdKinds
{
    private readonly HashSet<HouseholdUnit[]> seen = new(new SameMembers());
    private readonly List<HouseholdUnit[]> kinds = [];
    private readonly List<HouseholdUnit> current = [];

    public IReadOnlyList<HouseholdUnit[]> All()
    {
        StartHousehold();
        return kinds;
    }

    public void Note(UnitSample units, int profile) => current.Add(new(units, profile));

    /// <summary>The units noted since the last call make one household.</summary>
    public void StartHousehold()
    {
        var members = current.ToArray();
        current.Clear();
        if (members.Length > 0 && seen.Add(members))
            kinds.Add(members);
    }

    private sealed class SameMembers : IEqualityComparer<HouseholdUnit[]>
    {
        public bool Equals(HouseholdUnit[]? x, HouseholdUnit[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(HouseholdUnit[] obj)
        {
            HashCode hash = default;
            foreach (var member in obj)
                hash.Add(member.Profile);
            return hash.ToHashCode();
        }
    }
}
