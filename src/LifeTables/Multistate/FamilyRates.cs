using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>
/// A conjugal status. Leaving a union for one whose partner is dead is widowhood; for any other it is a separation.
/// </summary>
public sealed record ConjugalStatus(string Name, bool InUnion, bool PartnerIsDead = false);

/// <summary>
/// A yearly rate of women of an age and status. A null year or parity stands for all that have no row of their own.
/// </summary>
public sealed record Rate(int? Year, int Age, string Status, int? Parity, double Value)
{
    /// <summary>For a change of status, the status entered.</summary>
    public string? To { get; init; }

    /// <summary>The row that this came from.</summary>
    public SourceRow Source { get; init; }
}

/// <summary>The chance that a child of a completed age is alive and with its mother.</summary>
public sealed record ChildPresence(int? Year, int Age, double Probability);

/// <summary>
/// The rates of a population of women. One that is not listed is zero, but every age and status needs a death rate.
/// </summary>
public sealed record FamilyRates(IReadOnlyList<ConjugalStatus> Statuses, IReadOnlyList<Rate> Mortality)
{
    /// <summary>Changes of status.</summary>
    public IReadOnlyList<Rate> Transitions { get; init; } = [];

    /// <summary>Births. The highest parity listed is open-ended. If that is 0, parity is followed up to 4.</summary>
    public IReadOnlyList<Rate> Fertility { get; init; } = [];

    /// <summary>Departures abroad, which only a projection uses.</summary>
    public IReadOnlyList<Rate> Emigration { get; init; } = [];

    /// <summary>Children's presence by age. It is zero past the last age listed.</summary>
    public IReadOnlyList<ChildPresence> Presence { get; init; } = [];

    /// <summary>The years that any table names, apart from emigration.</summary>
    public IReadOnlyList<int> Years
    {
        get
        {
            var ofRates = Mortality.Concat(Transitions).Concat(Fertility).Select(rate => rate.Year);
            var named = ofRates.Concat(Presence.Select(row => row.Year)).OfType<int>();
            return [.. named.Distinct().Order()];
        }
    }

    /// <summary>Each table of rates, under the name of its file.</summary>
    internal (string File, IReadOnlyList<Rate> Rows)[] Tables =>
        [
            ("mortality.csv", Mortality),
            ("transitions.csv", Transitions),
            ("fertility.csv", Fertility),
            ("emigration.csv", Emigration),
        ];

    /// <summary>
    /// Says which tables are by year and lack some of the years in use, which then take a neighbour's rates.
    /// </summary>
    internal void DoubtYearsNotListed(IEnumerable<int> used, Findings findings)
    {
        foreach (var (file, rows) in Tables)
            Doubt(file, rows.Select(rate => rate.Year));
        Doubt("child_presence.csv", Presence.Select(row => row.Year));

        void Doubt(string file, IEnumerable<int?> years)
        {
            var listed = years.OfType<int>().ToHashSet();
            var lacking = used.Except(listed).ToList();
            if (listed.Count > 0 && lacking.Count > 0)
                findings.Doubt(Messages.Rates.YearsNotListed(file, lacking.Count, lacking[0]));
        }
    }
}
