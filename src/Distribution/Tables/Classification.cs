namespace FamilyEstimates.Distribution;

/// <summary>The categories of one table, and the one that each profile falls in.</summary>
internal sealed class Classification
{
    public Classification(UnitSample sample, IReadOnlyList<string> names)
    {
        List<string[]> categories =
        [
            [],
        ];
        OfProfile = new int[sample.Profiles.Count];
        foreach (var name in names)
            categories = Cross(categories, Axis.Of(sample, name), sample.Profiles);
        Categories = categories;
    }

    public IReadOnlyList<string[]> Categories { get; }

    public int[] OfProfile { get; }

    /// <summary>Splits the categories so far by one more characteristic, and keeps those that have a profile.</summary>
    private List<string[]> Cross(List<string[]> categories, Axis axis, IReadOnlyList<Profile> profiles)
    {
        var width = axis.Categories.Count;
        var cells = new long[OfProfile.Length];
        for (var i = 0; i < cells.Length; i++)
            cells[i] = ((long)OfProfile[i] * width) + axis.Rank(profiles[i]);
        long[] filled = [.. new HashSet<long>(cells)];
        Array.Sort(filled);
        for (var i = 0; i < cells.Length; i++)
            OfProfile[i] = Array.BinarySearch(filled, cells[i]);

        List<string[]> crossed = [];
        foreach (var cell in filled)
            crossed.Add([.. categories[(int)(cell / width)], axis.Categories[(int)(cell % width)]]);
        return crossed;
    }

    /// <summary>
    /// One of a table's characteristics: its place among a profile's labels, and each label's category.
    /// </summary>
    private sealed record Axis(int Place, List<string> Categories, Dictionary<string, int> Ranks)
    {
        public static Axis Of(UnitSample sample, string name)
        {
            var place = sample.Characteristics.ToList().FindIndex(characteristic => characteristic.Name == name);
            var arranged = sample.Characteristics[place].Arrange(sample.LabelsAt(place));
            var categories = arranged.Select(label => label.Category).Distinct().ToList();
            var ranks = arranged.ToDictionary(label => label.Label, label => categories.IndexOf(label.Category));
            return new(place, categories, ranks);
        }

        public int Rank(Profile profile) => Ranks[profile.Labels[Place]];
    }
}
