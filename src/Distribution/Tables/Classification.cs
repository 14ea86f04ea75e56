namespace FamilyEstimates.Distribution;

/// <summary>The categories of one table, and the one that each profile falls in.</summary>
internal sealed class Classification
{
    public Classification(UnitSample sample, IReadOnlyList<string> names)
    {
        var parts = names
            .Select(name =>
            {
                var at = sample.Characteristics.ToList().FindIndex(characteristic => characteristic.Name == name);
                var arranged = sample
                    .Characteristics[at]
                    .Arrange(sample.Profiles.Select(profile => profile.Labels[at]));
                var categories = arranged.Select(label => label.Category).Distinct().ToList();
                return (
                    At: at,
                    Categories: categories,
                    Rank: arranged.ToDictionary(label => label.Label, label => categories.IndexOf(label.Category))
                );
            })
            .ToList();

        // A rank is a character, so that crossed categories sort as plain strings.
        var keys = sample
            .Profiles.Select(profile => string.Concat(parts.Select(part => (char)part.Rank[profile.Labels[part.At]])))
            .ToList();
        var seen = keys.Distinct().Order(StringComparer.Ordinal).ToList();
        var positions = seen.Index().ToDictionary(key => key.Item, key => key.Index);
        Categories = seen.ConvertAll(key => parts.Select((part, i) => part.Categories[key[i]]).ToArray());
        OfProfile = [.. keys.Select(key => positions[key])];
    }

    public IReadOnlyList<string[]> Categories { get; }

    public int[] OfProfile { get; }
}
