using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>Rates laid out by year, age, parity and status, and checked.</summary>
internal sealed class RateSchedule
{
    public const string Newborn = "single";

    /// <summary>The states grow as the square of the parities, and no population needs more.</summary>
    public const int MostParities = 20;
    public const int MostStatuses = 20;

    /// <summary>The linear formula gives negative survivors once the rates out of a state pass this.</summary>
    public const double HighestExits = 2;

    private const double LeastOpenDeathRate = 1e-9;

    /// <summary>Where fertility is not by parity, births and children are counted up to this, as in the 1998 paper.</summary>
    private const int UsualTopParity = 4;

    /// <summary>Whether parity 0 is the only one that fertility lists, and so stands for all.</summary>
    private readonly bool zeroIsOpen;

    private readonly Dictionary<string, int> positions;
    private readonly YearlyRows<Rate> mortality;
    private readonly YearlyRows<Rate> transitions;
    private readonly YearlyRows<Rate> fertility;
    private readonly YearlyRows<Rate> emigration;
    private readonly YearlyRows<ChildPresence> presence;
    private readonly Dictionary<int, Probability[]> presenceByYear = [];

    /// <param name="rates">The rates, whose numbers have been checked.</param>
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
        var listedParity = rates.Fertility.Select(rate => rate.Parity).Max();
        TopParity = listedParity ?? parityWithoutBirths;
        if (TopParity == 0 && rates.Fertility.Any(rate => rate.Value > 0))
        {
            TopParity = Math.Max(UsualTopParity, parityWithoutBirths);
            zeroIsOpen = true;
        }

        ChildAges = rates.Presence.Where(row => row.Probability > 0).Select(row => row.Age + 1).Append(0).Max();

        Findings findings = new();
        RateChecks.States(rates, TopParity, findings);
        findings.ThrowIfFaulty();

        static YearlyRows<Rate> Yearly(IEnumerable<Rate> rows) => new(rows, rate => rate.Year);
    }

    public IReadOnlyList<ConjugalStatus> Statuses { get; }

    /// <summary>The last age, which is open-ended.</summary>
    public int LastAge { get; }

    public int TopParity { get; }

    /// <summary>The age by which every child has left.</summary>
    public int ChildAges { get; }

    public int PositionOf(string status, SourceRow source)
    {
        if (positions.TryGetValue(status, out var position))
            return position;
        Fault unknown = new(
            source.OrTable("population.csv"),
            "status",
            Fault.Quote(status),
            Phrase.OneOf(positions.Keys)
        );
        throw new InvalidInputException(unknown);
    }

    public bool Covers(Rate row, int parity) => parity >= (row.Parity ?? 0) && parity <= LastParityOf(row);

    /// <summary>A year's rates by age, from −1.</summary>
    public AgeRates[] In(int year, ScenarioFactors? factors = null)
    {
        var ages = Enumerable.Range(0, LastAge + 2).Select(_ => new AgeRates(TopParity + 1, Statuses.Count)).ToArray();
        Lay(RateKind.Mortality, mortality[year], ages, factors);
        Lay(RateKind.Emigration, emigration[year], ages, factors);
        Lay(RateKind.Fertility, fertility[year], ages, factors);
        Lay(RateKind.Transitions, transitions[year], ages, factors);
        return ages;
    }

    /// <summary>The linear formula needs a death rate everywhere, and exits that leave some survivors.</summary>
    public void Check(AgeRates rates, int age, int? year, bool isClosedByFormula, Findings findings)
    {
        SourceRow deaths = new("mortality.csv");
        for (var parity = 0; parity <= TopParity; parity++)
        {
            for (var status = 0; status < Statuses.Count; status++)
            {
                var exits = rates.Exits(parity, status);
                if (!rates.HasDeathRate(parity, status))
                {
                    Refuse(deaths, Messages.Rates.NoDeathRate(Cell(status)), Messages.Rates.DeathRateEverywhere);
                }
                else if (isClosedByFormula && rates.Deaths[parity, status].Value < LeastOpenDeathRate)
                {
                    Refuse(deaths, Messages.Rates.ZeroDeathRate(Cell(status)), Messages.Rates.PositiveAtOpenAge);
                }
                else if (!isClosedByFormula && exits > HighestExits)
                {
                    var source = LargestExit(year ?? 0, age, parity, status)?.Source ?? deaths;
                    Refuse(source, Messages.Rates.ExitsAddUpTo(Cell(status), exits), Messages.Rates.ExitsAtMostTwo);
                }
            }
        }

        void Refuse(SourceRow source, Phrase found, Phrase expected) =>
            findings.Refuse(source.OrTable(deaths.File), "rate", found, expected);

        Phrase Cell(int status) =>
            year is null
                ? Messages.Rates.AgeAndStatus(age, Statuses[status].Name)
                : Messages.Rates.AgeStatusAndYear(age, Statuses[status].Name, year);
    }

    /// <summary>The chance of being present at a completed age, under one year's conditions.</summary>
    public Probability Presence(int year, int age)
    {
        if (age < 0 || age >= ChildAges)
            return default;
        lock (presenceByYear)
        {
            if (!presenceByYear.TryGetValue(year, out var byAge))
            {
                byAge = PresenceByAge(year);
                presenceByYear[year] = byAge;
            }

            return byAge[age];
        }
    }

    private Probability[] PresenceByAge(int year)
    {
        var byAge = new Probability[ChildAges];
        foreach (var row in presence[year].Where(row => row.Age < ChildAges))
            byAge[row.Age] = new(row.Probability);
        return byAge;
    }

    /// <summary>A row for one parity stands over a row for all of them.</summary>
    private void Lay(RateKind kind, IEnumerable<Rate> rows, AgeRates[] ages, ScenarioFactors? factors)
    {
        var generalFirst = rows.Where(row => row.Age <= LastAge).OrderBy(row => row.Parity ?? -1);
        foreach (var row in generalFirst)
        {
            var lastParity = LastParityOf(row);
            for (var parity = row.Parity ?? 0; parity <= lastParity; parity++)
            {
                var rate = factors?.Changed(kind, row, parity) ?? new(row.Value);
                Put(kind, row, parity, rate, ages[row.Age + 1]);
            }
        }
    }

    private int LastParityOf(Rate row) =>
        row.Parity is not { } parity || (parity == 0 && zeroIsOpen) ? TopParity : Math.Min(parity, TopParity);

    private void Put(RateKind kind, Rate row, int parity, YearlyRate rate, AgeRates rates)
    {
        var status = positions[row.Status];
        switch (kind)
        {
            case RateKind.Mortality:
                rates.SetDeathRate(parity, status, rate);
                break;
            case RateKind.Emigration:
                rates.Emigration[parity, status] = rate;
                break;
            case RateKind.Fertility:
                rates.Births[parity, status] = rate;
                break;
            default:
                rates.Moves[parity, status, positions[row.To!]] = rate;
                break;
        }
    }

    private Rate? LargestExit(int year, int age, int parity, int status)
    {
        Rate[] inForce = [.. mortality[year], .. transitions[year], .. fertility[year], .. emigration[year]];
        var ofState = inForce.Where(rate => rate.Status == Statuses[status].Name && Covers(rate, parity));
        return ofState.Where(rate => rate.Age <= age).MaxBy(rate => (rate.Age, rate.Value));
    }
}
