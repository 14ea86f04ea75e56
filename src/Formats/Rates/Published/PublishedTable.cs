using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Formats;

/// <summary>The unit of a table of rates. Where a file has several, the first of these is read.</summary>
internal enum RateUnit
{
    Rate,
    PerThousand,
    Probability,
}

/// <summary>A table of rates in the form that its file has, with rates per 1,000 already divided.</summary>
internal sealed record PublishedTable(RateKind Kind, string File, RateUnit Unit, List<PublishedRate> Rows)
{
    public static IReadOnlyList<string> Columns { get; } = ["rate", "rate_per_1000", "probability"];

    public string Column => Columns[(int)Unit];

    /// <summary>The rows of each curve by age.</summary>
    public List<List<PublishedRate>> Curves()
    {
        Dictionary<RateCurve, List<PublishedRate>> curves = [];
        foreach (var row in Rows)
        {
            var curve = row.Curve;
            if (curves.TryGetValue(curve, out var rows))
                rows.Add(row);
            else
                curves[curve] = [row];
        }

        return [.. curves.Values];
    }

    /// <summary>A rate for each single age, of rows that each have a status.</summary>
    public List<Rate> BySingleAge()
    {
        List<Rate> rates = new(Rows.Count);
        foreach (var row in Rows)
        {
            for (var age = row.FirstAge; age <= row.OldestIn(Kind); age++)
            {
                var value = row.ByAge?[age - row.FirstAge] ?? row.Value;
                rates.Add(new(row.Year, age, row.Status!, row.Parity, value) { To = row.To, Source = row.Source });
            }
        }

        return rates;
    }
}
