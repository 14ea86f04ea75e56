using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>A conjugal status. Leaving a union for one whose partner is dead is widowhood; for any other it is a separation.</summary>
public sealed record ConjugalStatus(string Name, bool InUnion, bool PartnerIsDead = false);

/// <summary>A yearly rate of women of an age and status. A null year or parity stands for all that have no row of their own.</summary>
public sealed record Rate(int? Year, int Age, string Status, int? Parity, double Value)
{
    /// <summary>For a change of status, the status entered.</summary>
    public string? To { get; init; }

    /// <summary>The row that this came from.</summary>
    public SourceRow Source { get; init; }
}

/// <summary>The chance that a child of a completed age is alive and with its mother.</summary>
public sealed record ChildPresence(int? Year, int Age, double Probability);

/// <summary>The rates of a population of women. One that is not listed is zero, but every age and status needs a death rate.</summary>
public sealed record FamilyRates(IReadOnlyList<ConjugalStatus> Statuses, IReadOnlyList<Rate> Mortality)
{
    /// <summary>Changes of status.</summary>
    public IReadOnlyList<Rate> Transitions { get; init; } = [];

    /// <summary>Births. The highest parity listed is open-ended.</summary>
    public IReadOnlyList<Rate> Fertility { get; init; } = [];

    /// <summary>Departures abroad, which only a projection uses.</summary>
    public IReadOnlyList<Rate> Emigration { get; init; } = [];

    /// <summary>Children's presence by age. It is zero past the last age listed.</summary>
    public IReadOnlyList<ChildPresence> Presence { get; init; } = [];

    /// <summary>The years that any table names, apart from emigration.</summary>
    public IReadOnlyList<int> Years =>
        [
            .. Mortality
                .Concat(Transitions)
                .Concat(Fertility)
                .Select(rate => rate.Year)
                .Concat(Presence.Select(row => row.Year))
                .OfType<int>()
                .Distinct()
                .Order(),
        ];

    /// <summary>Says which tables are by year and lack some of the years in use, which then take a neighbour's rates.</summary>
    internal void DoubtYearsNotListed(IEnumerable<int> used, Findings findings)
    {
        (string File, IEnumerable<int?> Years)[] tables =
        [
            ("mortality.csv", Mortality.Select(rate => rate.Year)),
            ("transitions.csv", Transitions.Select(rate => rate.Year)),
            ("fertility.csv", Fertility.Select(rate => rate.Year)),
            ("emigration.csv", Emigration.Select(rate => rate.Year)),
            ("child_presence.csv", Presence.Select(row => row.Year)),
        ];
        foreach (var (file, years) in tables.Where(table => table.Years.Any(year => year is not null)))
        {
            if (used.Except(years.OfType<int>()).ToList() is not [var first, ..] lacking)
                continue;
            findings.Doubt(
                $"{file} lacks {lacking.Count} year(s), from {first}. Each takes the last year listed before it, or else the first.",
                $"{file} n'a pas {lacking.Count} année(s), à partir de {first}. Chacune prend la dernière année donnée avant elle, ou sinon la première."
            );
        }
    }
}
