namespace FamilyEstimates.LifeTables;

/// <summary>The rows of a table that differ only in age, with the more general rows that they stand over.</summary>
internal sealed class RateSeries
{
    private readonly Dictionary<int, Rate> own = [];
    private RateSeries[] general = [];

    public IEnumerable<int> Ages => own.Keys;

    public static List<RateSeries> Of(IEnumerable<Rate> table)
    {
        OrderedDictionary<(int? Year, string Status, string? To, int? Parity), RateSeries> all = [];
        foreach (var rate in table)
        {
            var key = (rate.Year, rate.Status, rate.To, rate.Parity);
            if (!all.ContainsKey(key))
                all[key] = new();
            all[key].own[rate.Age] = rate;
        }

        foreach (var (key, series) in all)
        {
            var wider = new[]
            {
                key with
                {
                    Year = null,
                },
                key with
                {
                    Parity = null,
                },
                (null, key.Status, key.To, null),
            };
            series.general = [.. wider.Where(all.ContainsKey).Select(other => all[other])];
        }

        return [.. all.Values];
    }

    /// <summary>The rate in force at an age, or null if no row gives one.</summary>
    public double? At(int age) =>
        own.TryGetValue(age, out var rate)
            ? rate.Value
            : Array.Find(general, series => series.own.ContainsKey(age))?.own[age].Value;

    /// <summary>A row of this series, whose source is the row of that age or else of the next age on either side.</summary>
    public Rate Row(int age, double value)
    {
        var source = own.GetValueOrDefault(age) ?? own.GetValueOrDefault(age - 1) ?? own[age + 1];
        return source with { Age = age, Value = value };
    }
}
