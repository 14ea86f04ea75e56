using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>Rates laid out by year, age, parity and status, and checked.</summary>
internal sealed class RateSchedule
{
    public const string Newborn = "single";

    /// <summary>The states grow as the square of the parities, and no population needs more.</summary>
    public const int MostParities = 20;
    public const int MostStatuses = 20;

    private readonly Dictionary<string, int> positions;
    private readonly YearlyRows<Rate> mortality;
    private readonly YearlyRows<Rate> transitions;
    private readonly YearlyRows<Rate> fertility;
    private readonly YearlyRows<Rate> emigration;
    private readonly YearlyRows<ChildPresence> presence;
    private readonly Dictionary<int, double[]> presenceByYear = [];

    /// <param name="rates">The rates.</param>
    /// <param name="parityWithoutBirths">The top parity when no fertility is listed.</param>
    public RateSchedule(FamilyRates rates, int parityWithoutBirths = 0)
    {
        Statuses = rates.Statuses;
        positions = rates.Statuses.Index().ToDictionary(status => status.Item.Name, status => status.Index);
        mortality = Yearly(rates.Mortality);
        transitions = Yearly(rates.Transitions);
        fertility = Yearly(rates.Fertility);
        emigration = Yearly(rates.Emigration);
        presence = new(rates.Presence, row => row.Year);
        LastAge = rates.Mortality.Select(rate => rate.Age).Append(0).Max();
        TopParity = rates.Fertility.Select(rate => rate.Parity).Max() ?? parityWithoutBirths;
        ChildAges = rates.Presence.Where(row => row.Probability > 0).Select(row => row.Age + 1).Append(0).Max();

        Findings findings = new();
        if (!positions.ContainsKey(Newborn))
            findings.Refuse(new("statuses.csv"), "status", $"no status \"{Newborn}\"", "that one, which newborns have");
        if (Statuses.Count > MostStatuses)
            findings.Refuse(new("statuses.csv"), "status", $"{Statuses.Count} statuses", $"at most {MostStatuses}");
        foreach (var rate in rates.Mortality.Concat(rates.Transitions).Concat(rates.Fertility).Concat(rates.Emigration))
        {
            if (!positions.ContainsKey(rate.Status) || (rate.To is not null && !positions.ContainsKey(rate.To)))
            {
                findings.Refuse(
                    rate.Source,
                    "status",
                    Fault.Quote(positions.ContainsKey(rate.Status) ? rate.To! : rate.Status),
                    Phrase.OneOf(positions.Keys)
                );
            }

            if (rate.To == rate.Status && rate.Value > 0)
            {
                findings.Refuse(
                    rate.Source,
                    "to",
                    Fault.Quote(rate.Status),
                    "another status than the one that is left"
                );
            }

            if (rate.Parity > TopParity && rate.Value > 0)
            {
                findings.Refuse(
                    rate.Source,
                    "parity",
                    $"{rate.Parity}",
                    $"at most {TopParity}, the open-ended parity of fertility.csv"
                );
            }
        }

        findings.ThrowIfFaulty();

        static YearlyRows<Rate> Yearly(IEnumerable<Rate> rows) => new(rows, rate => rate.Year);
    }

    public IReadOnlyList<ConjugalStatus> Statuses { get; }

    /// <summary>The last age, which is open-ended.</summary>
    public int LastAge { get; }

    public int TopParity { get; }

    /// <summary>The age by which every child has left.</summary>
    public int ChildAges { get; }

    public int PositionOf(string status, SourceRow source) =>
        positions.TryGetValue(status, out var position)
            ? position
            : throw new InvalidInputException(
                new Fault(source, "status", Fault.Quote(status), Phrase.OneOf(positions.Keys))
            );

    /// <summary>A year's rates by age, from −1. A death rate that is not listed is NaN.</summary>
    /// <param name="year">The year.</param>
    /// <param name="factor">What a scenario multiplies a rate by, given its table and parity.</param>
    public AgeRates[] In(int year, Func<RateKind, Rate, int, double>? factor = null)
    {
        var ages = Enumerable.Range(0, LastAge + 2).Select(_ => new AgeRates(TopParity + 1, Statuses.Count)).ToArray();
        foreach (var age in ages)
        {
            for (var i = 0; i < age.Deaths.Length; i++)
                age.Deaths[i / Statuses.Count, i % Statuses.Count] = double.NaN;
        }

        Lay(RateKind.Mortality, mortality, (age, parity, rate, value) =>
            age.Deaths[parity, positions[rate.Status]] = value
        );
        Lay(RateKind.Emigration, emigration, (age, parity, rate, value) =>
            age.Emigration[parity, positions[rate.Status]] = value
        );
        Lay(RateKind.Fertility, fertility, (age, parity, rate, value) =>
            age.Births[parity, positions[rate.Status]] = value
        );
        Lay(RateKind.Transitions, transitions, (age, parity, rate, value) =>
            age.Moves[parity, positions[rate.Status], positions[rate.To!]] = value
        );
        return ages;

        void Lay(RateKind kind, YearlyRows<Rate> table, Action<AgeRates, int, Rate, double> put)
        {
            foreach (
                var rate in table[year].Where(rate => rate.Age <= LastAge).OrderBy(rate => rate.Parity is not null)
            )
            {
                for (var parity = rate.Parity ?? 0; parity <= Math.Min(rate.Parity ?? TopParity, TopParity); parity++)
                    put(ages[rate.Age + 1], parity, rate, rate.Value * (factor?.Invoke(kind, rate, parity) ?? 1));
            }
        }
    }

    /// <summary>The linear formula needs a death rate everywhere, and gives negative survivors once the rates out of a state pass 2.</summary>
    public void Check(AgeRates rates, int age, int? year, bool isClosedByFormula, Findings findings)
    {
        for (var parity = 0; parity <= TopParity; parity++)
        {
            for (var status = 0; status < Statuses.Count; status++)
            {
                var exits =
                    rates.Deaths[parity, status] + rates.Emigration[parity, status] + rates.Births[parity, status];
                for (var to = 0; to < Statuses.Count; to++)
                    exits += rates.Moves[parity, status, to];
                if (double.IsNaN(exits))
                {
                    findings.Refuse(
                        new("mortality.csv"),
                        "rate",
                        $"no death rate for {Where(status)}",
                        "one for every age, status and parity"
                    );
                }
                else if (isClosedByFormula && rates.Deaths[parity, status] < 1e-9)
                {
                    findings.Refuse(
                        new("mortality.csv"),
                        "rate",
                        $"0 for {Where(status)}",
                        "a positive rate at the open last age"
                    );
                }
                else if (!isClosedByFormula && exits > 2)
                {
                    findings.Refuse(
                        Largest(parity, status),
                        "rate",
                        $"that the rates out of {Where(status)} add up to {exits:0.###}",
                        "at most 2, or the linear formula gives negative survivors"
                    );
                }
            }
        }

        SourceRow Largest(int parity, int status) =>
            new[] { mortality, transitions, fertility, emigration }
                .SelectMany(table => table[year ?? 0])
                .Where(rate =>
                    rate.Age <= age && rate.Status == Statuses[status].Name && (rate.Parity ?? parity) == parity
                )
                .MaxBy(rate => (rate.Age, rate.Value))
                ?.Source
            ?? new("mortality.csv");

        string Where(int status) => $"age {age}, {Statuses[status].Name}{(year is null ? "" : $", {year}")}";
    }

    /// <summary>The chance of being present at a completed age, under one year's conditions.</summary>
    public double Presence(int year, int age)
    {
        if (age < 0 || age >= ChildAges)
            return 0;
        lock (presenceByYear)
        {
            if (!presenceByYear.TryGetValue(year, out var byAge))
            {
                presenceByYear[year] = byAge = new double[ChildAges];
                foreach (var row in presence[year].Where(row => row.Age < ChildAges))
                    byAge[row.Age] = row.Probability;
            }

            return byAge[age];
        }
    }
}
