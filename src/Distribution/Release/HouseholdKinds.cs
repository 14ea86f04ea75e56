namespace FamilyEstimates.Distribution;

/// <summary>A unit within a household: which kind of unit it is, and its profile among those.</summary>
internal readonly record struct HouseholdUnit(UnitSample Units, int Profile);

/// <summary>
/// The different households of a sample, each as the profiles of its families, its economic families and itself. They
/// are what ties the tables of one unit to those of another.
/// </summary>
internal sealed class HouseholdKinds
{
    private readonly HashSet<HouseholdUnit[]> seenAsBest = new(new SameMembers());
    private readonly HashSet<HouseholdUnit[]> seenAsRival = new(new SameMembers());
    private readonly List<HouseholdUnit[]> best = [];
    private readonly List<HouseholdUnit[]> rivals = [];
    private readonly List<HouseholdUnit> current = [];

    /// <summary>The kinds of the households' best readings.</summary>
    public IReadOnlyList<HouseholdUnit[]> Best => best;

    /// <summary>The kinds of their other readings, where those are counted.</summary>
    public IReadOnlyList<HouseholdUnit[]> Rivals => rivals;

    public void Note(UnitSample units, int profile) => current.Add(new(units, profile));

    /// <summary>The units noted since the last call make one reading of one household.</summary>
    public void EndHousehold(bool isRival)
    {
        var members = current.ToArray();
        current.Clear();
        if (members.Length > 0 && (isRival ? seenAsRival : seenAsBest).Add(members))
            (isRival ? rivals : best).Add(members);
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
