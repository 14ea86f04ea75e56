namespace FamilyEstimates.Distribution;

/// <summary>One sampled unit, kept for linearisation.</summary>
internal readonly record struct Observation(int Profile, int Cluster, double Weight);

/// <summary>A survey's units of one kind, reduced as they stream past to profiles and their weights.</summary>
internal sealed class UnitSample(
    IReadOnlyList<Characteristic> characteristics,
    SampleDesign design,
    ReplicateReading reading
)
{
    /// <summary>More than this means a column such as an identifier or an income, which makes no table.</summary>
    public const int MostCategories = 2_000;

    private readonly Dictionary<string[], Profile> byKey = new(new KeyComparer());
    private readonly List<Profile> profiles = [];
    private readonly Dictionary<string, Classification> classifications = [];
    private readonly HashSet<string>[] categories = [.. characteristics.Select(_ => new HashSet<string>())];

    public IReadOnlyList<Characteristic> Characteristics => characteristics;

    public IEnumerable<string> Names => characteristics.Select(characteristic => characteristic.Name);

    public SampleDesign Design => design;

    public IReadOnlyList<Profile> Profiles => profiles;

    /// <summary>The units one by one. Empty when there are replicates, which need none.</summary>
    public List<Observation> Observations { get; } = [];

    public int Replicates => profiles is [{ Replicates: { } first }, ..] ? first.Length : 0;

    /// <summary>The characteristic that has too many categories, if any does.</summary>
    public Characteristic? Overflowing { get; private set; }

    /// <summary>Adds a unit by its key: its label for each characteristic, and then its region.</summary>
    /// <returns>Its profile.</returns>
    public int Add(string[] key, int cluster, UnitWeight weight)
    {
        if (!byKey.TryGetValue(key, out var profile))
            profile = NewProfile([.. key]);
        profile.Add(cluster, weight);
        if (weight.Replicates is null)
            Observations.Add(new(profile.Index, cluster, weight.Counted));
        return profile.Index;
    }

    /// <summary>Gives a region some weight in the likeness of another's profile, and no sampled unit.</summary>
    public void Lend(Profile lender, string region, double weight)
    {
        string[] key = [.. lender.Labels[..^1], region];
        var profile = byKey.GetValueOrDefault(key) ?? NewProfile(key);
        profile.Borrow(weight, lender.Replicates?.Length);
    }

    /// <summary>The labels that the units have for one characteristic, in the order first met.</summary>
    public IEnumerable<string> LabelsAt(int place) => categories[place];

    /// <summary>The categories of a table. Tabulating it and protecting it ask for the same ones.</summary>
    public Classification ClassifiedBy(IReadOnlyList<string> names)
    {
        var table = string.Join('\0', names);
        lock (classifications)
            return classifications[table] = classifications.GetValueOrDefault(table) ?? new(this, names);
    }

    private Profile NewProfile(string[] key)
    {
        classifications.Clear();
        Profile profile = new(profiles.Count, key[^1], key, reading);
        profiles.Add(profile);
        byKey[key] = profile;
        for (var i = 0; i < categories.Length; i++)
        {
            if (categories[i].Add(key[i]) && categories[i].Count > MostCategories)
                Overflowing = characteristics[i];
        }

        return profile;
    }

    private sealed class KeyComparer : IEqualityComparer<string[]>
    {
        public bool Equals(string[]? x, string[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(string[] obj)
        {
            HashCode hash = default;
            foreach (var label in obj)
                hash.Add(label);
            return hash.ToHashCode();
        }
    }
}
