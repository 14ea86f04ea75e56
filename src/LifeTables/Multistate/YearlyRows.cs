namespace FamilyEstimates.LifeTables;

/// <summary>A table that may be by year. A year that it lacks takes the last one before, or else its first.</summary>
internal sealed class YearlyRows<T>(IEnumerable<T> rows, Func<T, int?> yearOf)
{
    private readonly ILookup<int?, T> byYear = rows.ToLookup(yearOf);

    public IReadOnlyList<int> Years => field ??= [.. byYear.Select(year => year.Key).OfType<int>().Order()];

    /// <summary>The year whose rows are in force.</summary>
    public int? InForce(int year) => Years.Count == 0 ? null : Years.LastOrDefault(listed => listed <= year, Years[0]);

    /// <summary>The rows for every year, and then those of the year in force, which stand over them.</summary>
    public IEnumerable<T> this[int year] => InForce(year) is { } own ? byYear[null].Concat(byYear[own]) : byYear[null];
}
