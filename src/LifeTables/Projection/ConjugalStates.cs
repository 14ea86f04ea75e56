using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>
/// The state of the man who would get a woman's children: her partner, or else her last one or their father.
/// </summary>
internal enum Man
{
    WithHer,
    Alone,
    InAnotherUnion,
    Dead,
}

/// <summary>The rates of men who are not with the mother of their children.</summary>
internal readonly record struct MensRates(YearlyRate Union, YearlyRate Separation, YearlyRate Death)
{
    public static MensRates Of(PartnerRates row) => new(new(row.Union), new(row.Separation), new(row.Death));
}

/// <summary>
/// The statuses that a projection follows. To find male lone parents and stepfamilies, each status outside a union is
/// crossed with the man's (the 1995 paper's last section). Without those inputs the states are just the statuses.
/// </summary>
internal sealed class ConjugalStates
{
    private readonly IReadOnlyList<ConjugalStatus> statuses;
    private readonly bool followsMen;
    private readonly Probability custodyAtDeath;
    private readonly Probability custodyAtSeparation;
    private readonly Dictionary<int, MensRates> partners;
    private readonly List<(int Status, Man Man)> states = [];

    public ConjugalStates(IReadOnlyList<ConjugalStatus> statuses, FatherInputs? fathers)
    {
        this.statuses = statuses;
        followsMen = fathers is not null;
        custodyAtDeath = new(fathers?.CustodyAtDeath ?? 0);
        custodyAtSeparation = new(fathers?.CustodyAtSeparation ?? 0);
        partners = fathers?.Partners.ToDictionary(row => row.Age, MensRates.Of) ?? [];
        foreach (var (position, status) in statuses.Index())
            states.AddRange(MenOf(status).Select(man => (position, man)));
    }

    public int Count => states.Count;

    public int StatusOf(int state) => states[state].Status;

    public bool IsInUnion(int state) => states[state].Man == Man.WithHer;

    /// <summary>
    /// The state of a woman who enters the projection, or leaves a union. A former partner is then assumed to be alone.
    /// </summary>
    public int Entering(int status) => states.IndexOf((status, Usual(statuses[status])));

    /// <summary>The states of each status.</summary>
    public List<IGrouping<int, int>> ByStatus() => [.. Enumerable.Range(0, Count).GroupBy(StatusOf)];

    public MensRates PartnersAt(int age) => partners.GetValueOrDefault(age);

    public Dynamics DynamicsOf(AgeRates rates, int age)
    {
        if (!followsMen)
            return Dynamics.Of(rates, withEmigration: true);
        var changes = new double[rates.Parities][];
        var births = new double[rates.Parities][];
        var partings = new double[rates.Parities][];
        for (var parity = 0; parity < rates.Parities; parity++)
        {
            (changes[parity], partings[parity]) = Matrices(rates, PartnersAt(age), parity);
            births[parity] = BirthRates(rates, parity);
        }

        return new(changes, births, partings);
    }

    /// <summary>
    /// The rates at which the children of a woman in a state pass to a man who is alone, and to one in another union.
    /// </summary>
    public (YearlyRate ToAlone, YearlyRate ToUnion) Custody(AgeRates rates, int parity, int state)
    {
        var (status, man) = states[state];
        var atDeath = Part(custodyAtDeath, rates.Deaths[parity, status]);
        var atSeparation = Part(custodyAtSeparation, Separations(rates, parity, status));
        YearlyRate never = new(0);
        return man switch
        {
            Man.Dead => (never, never),
            Man.InAnotherUnion => (never, atDeath),
            _ => (new(atDeath.Value + atSeparation.Value), never),
        };
    }

    /// <summary>The rate of those events that have some outcome.</summary>
    private static YearlyRate Part(Probability outcome, YearlyRate events) => new(outcome.Value * events.Value);

    private static Man Usual(ConjugalStatus status) =>
        status switch
        {
            { InUnion: true } => Man.WithHer,
            { PartnerIsDead: true } => Man.Dead,
            _ => Man.Alone,
        };

    private static (Man Next, YearlyRate Rate)[] MovesOf(Man man, MensRates rates) =>
        man switch
        {
            Man.Alone => [(Man.InAnotherUnion, rates.Union), (Man.Dead, rates.Death)],
            Man.InAnotherUnion => [(Man.Alone, rates.Separation), (Man.Dead, rates.Death)],
            _ => [],
        };

    private Man[] MenOf(ConjugalStatus status) =>
        followsMen && Usual(status) == Man.Alone ? [Man.Alone, Man.InAnotherUnion, Man.Dead] : [Usual(status)];

    private double[] BirthRates(AgeRates rates, int parity) =>
        [.. states.Select(state => rates.Births[parity, state.Status].Value)];

    private (double[] Changes, double[] Partings) Matrices(AgeRates rates, MensRates men, int parity)
    {
        var changes = new double[Count * Count];
        var partings = new double[Count * Count];
        foreach (var (from, (status, man)) in states.Index())
        {
            changes[from * (Count + 1)] += rates.Losses(parity, status);
            for (var entered = 0; entered < statuses.Count; entered++)
            {
                var to = StateAfterMove(entered, man);
                var move = rates.Moves[parity, status, entered];
                Dynamics.Move(changes, Count, from, to, move);
                if (IsSeparation(status, entered))
                    partings[(to * Count) + from] += Part(custodyAtSeparation, move).Value;
            }

            foreach (var (next, rate) in MovesOf(man, men))
                Dynamics.Move(changes, Count, from, states.IndexOf((status, next)), rate);
        }

        return (changes, partings);
    }

    /// <summary>Between statuses outside a union, her former partner stays as he is.</summary>
    private int StateAfterMove(int entered, Man man)
    {
        var withSameMan = man == Man.WithHer ? -1 : states.IndexOf((entered, man));
        return withSameMan >= 0 ? withSameMan : Entering(entered);
    }

    private YearlyRate Separations(AgeRates rates, int parity, int status)
    {
        var sum = 0.0;
        for (var entered = 0; entered < statuses.Count; entered++)
            sum += IsSeparation(status, entered) ? rates.Moves[parity, status, entered].Value : 0;
        return new(sum);
    }

    private bool IsSeparation(int from, int to) =>
        statuses[from].InUnion && statuses[to] is { InUnion: false, PartnerIsDead: false };
}
