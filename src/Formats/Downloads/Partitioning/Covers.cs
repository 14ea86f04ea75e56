using FamilyEstimates.Domain;

namespace FamilyEstimates.Formats;

/// <summary>Finds, among groups of persons that overlap, sets in which no one is counted twice.</summary>
internal sealed class Covers<T>(Func<T, PersonGroup> personsOf)
{
    /// <summary>The set that reaches the most persons. Of those that reach as many, the finest is preferred.</summary>
    public List<T> Widest(List<T> items)
    {
        var finest = Finest(items);
        var isComplete = finest.Count == items.Count || Fills(finest, items.Select(personsOf).Aggregate(Groups.Span));
        return isComplete ? finest : Ways(items).MaxBy(Size)!;
    }

    /// <summary>The sets worth trying, the finest first.</summary>
    public IEnumerable<List<T>> Ways(List<T> items)
    {
        yield return Finest(items);

        var ofOneSex = items.Where(item => personsOf(item).Sex != Sexes.All);
        if (items.DistinctBy(item => personsOf(item).Sex).Count() > 1)
            yield return [.. ofOneSex.GroupBy(item => personsOf(item).Sex).SelectMany(same => Widest([.. same]))];

        var byStatus = items.GroupBy(item => personsOf(item).Status).OrderBy(same => int.PopCount((int)same.Key));
        if (byStatus.Count() > 1)
            yield return Apart(byStatus.SelectMany(same => Widest([.. same])));

        yield return AlongAges(items);
    }

    /// <summary>Whether a set with no overlaps reaches everyone in a group.</summary>
    public bool Fills(IEnumerable<T> set, PersonGroup whole) =>
        set.Sum(item => Groups.Shared(personsOf(item), whole)) == Groups.Size(whole);

    /// <summary>The narrowest groups that do not overlap.</summary>
    public List<T> Finest(IEnumerable<T> items) =>
        Apart(
            items
                .OrderBy(item => int.PopCount((int)personsOf(item).Sex))
                .ThenBy(item => int.PopCount((int)personsOf(item).Status))
                .ThenBy(item => personsOf(item).Age.To)
                .ThenByDescending(item => personsOf(item).Age.From)
        );

    /// <summary>Each item that overlaps none taken before it.</summary>
    public List<T> Apart(IEnumerable<T> items)
    {
        List<T> taken = [];
        foreach (var item in items)
        {
            var persons = personsOf(item);
            if (!taken.Exists(other => personsOf(other).Overlaps(persons)))
                taken.Add(item);
        }

        return taken;
    }

    /// <summary>The chain of age groups that reaches the most, by weighted interval scheduling.</summary>
    private List<T> AlongAges(List<T> items)
    {
        List<(int LastAge, List<T> Chain)> best = [(-1, [])];
        foreach (var band in items.GroupBy(item => personsOf(item).Age).OrderBy(band => band.Key.To))
        {
            var widestFirst = Apart(band.OrderByDescending(item => Groups.Size(personsOf(item))));
            var younger = best.FindLast(earlier => earlier.LastAge < band.Key.From).Chain;
            List<T>[] chains = [best[^1].Chain, [.. younger, .. Finest(band)], [.. younger, .. widestFirst]];
            best.Add((band.Key.To, chains.MaxBy(chain => (Size(chain), chain.Count))!));
        }

        return best[^1].Chain;
    }

    private int Size(List<T> set) => set.Sum(item => Groups.Size(personsOf(item)));
}
