namespace FamilyEstimates.Domain;

/// <summary>Lists of names and years, kept short enough for a message.</summary>
internal static class Names
{
    private const int Most = 12;

    public static string Few(IEnumerable<string> names)
    {
        var all = names.ToList();
        return string.Join(", ", all.Count > Most ? [.. all[..Most], "…"] : all);
    }

    /// <summary>Years, with each unbroken run given by its ends: 2006–2011, 2016.</summary>
    public static string Years(IEnumerable<int> years) => Few(Runs(years.Select(year => (long)year)));

    /// <summary>Whole numbers, such as lines, with each unbroken run given by its ends.</summary>
    public static IEnumerable<string> Runs(IEnumerable<long> numbers)
    {
        var runs = numbers.Order().Index().GroupBy(number => number.Item - number.Index, number => number.Item);
        return runs.Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}–{run.Last()}");
    }
}
