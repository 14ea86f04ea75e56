namespace FamilyEstimates.Distribution;

/// <summary>The categories of one table, and the one that each profile falls in.</summary>
internal sealed class Classification
{
    public Classification(UnitSample sample, IReadOnlyList<string> names)
    {
        var axes = names.Select(name => Axis.Of(sample, name)).ToList();
        var keys = sample.Profiles.Select(profile => KeyOf(profile, axes)).ToList();
        var seen = keys.Distinct().Order(StringComparer.Ordinal).ToList();
        var positions = seen.Index().ToDictionary(key => key.Item, key => key.Index);
        Categories = seen.ConvertAll(key => axes.Zip(key, (axis, rank) => axis.Categories[rank]).ToArray());
        OfProfile = [.. keys.Select(key => positions[key])];
    }

    public IReadOnlyList<string[]> Categories { get; }

    public int[] OfProfile { get; }

    /// <summary>A rank is a character, so that crossed categories sort as plain strings.</summary>
    private static string KeyOf(Profile profile, List<Axis> axes)
    {
        Span<char> ranks = stackalloc char[axes.Count];
        for (var i = 0; i < ranks.Length; i++)
            ranks[i] = axes[i].Rank(profile);
        return new(ranks);
    }

    /// <summary>
    /// One of a table's characteristics: its place among a profile's labels, and each label's category.
    /// </summary>
    private sealed record Axis(int Place, List<string> Categories, Dictionary<string, int> Ranks)
    {
        public static Axis Of(UnitSample sample, string name)
        {
            var place = sample.Characteristics.ToList().FindIndex(characteristic => characteristic.Name == name);
            var labels = sample.Profiles.Select(profile => profile.Labels[place]);
            var arranged = sample.Characteristics[place].Arrange(labels);
            var categories = arranged.Select(label => label.Category).Distinct().ToList();
            var ranks = arranged.ToDictionary(label => label.Label, label => categories.IndexOf(label.Category));
            return new(place, categories, ranks);
        }

        public char Rank(Profile profile) => (char)Ranks[profile.Labels[Place]];
    }
}
