namespace FamilyEstimates.LifeTables;

/// <summary>The state of the man who would get a woman's children: her partner, or else her last one or their father.</summary>
internal enum Man
{
    WithHer,
    Alone,
    InAnotherUnion,
    Dead,
}

/// <summary>
/// The statuses that a projection follows. To find male lone parents and stepfamilies, each status outside a union is crossed
/// with the man's (the 1995 paper's last section). Without those inputs the states are just the statuses.
/// </summary>
internal sealed class ConjugalStates
{
    private readonly IReadOnlyList<ConjugalStatus> statuses;
    private readonly FatherInputs? fathers;
    private readonly Dictionary<int, PartnerRates> partners;
    private readonly List<(int Status, Man Man)> states;

    public ConjugalStates(IReadOnlyList<ConjugalStatus> statuses, FatherInputs? fathers)
    {
        this.statuses = statuses;
        this.fathers = fathers;
        partners = fathers?.Partners.ToDictionary(rates => rates.Age) ?? [];
        states =
        [
            .. statuses.SelectMany(
                (status, i) =>
                    (
                        fathers is null || status.InUnion || status.PartnerIsDead
                            ? [Usual(status)]
                            : new[] { Man.Alone, Man.InAnotherUnion, Man.Dead }
                    ).Select(man => (i, man))
            ),
        ];
    }

    public int Count => states.Count;

    public int StatusOf(int state) => states[state].Status;

    public bool IsInUnion(int state) => states[state].Man == Man.WithHer;

    /// <summary>The state of a woman who enters the projection, or leaves a union. A former partner is then assumed to be alone.</summary>
    public int Entering(int status) => states.IndexOf((status, Usual(statuses[status])));

    public PartnerRates PartnersAt(int age) => partners.GetValueOrDefault(age) ?? new(age, 0, 0, 0);

    public Dynamics DynamicsOf(AgeRates rates, int age)
    {
        if (fathers is null)
            return Dynamics.Of(rates, withEmigration: true);
        var parities = Enumerable.Range(0, rates.Births.GetLength(0)).ToList();
        var changes = parities.ConvertAll(_ => new double[Count * Count]);
        var partings = parities.ConvertAll(_ => new double[Count * Count]);
        foreach (var parity in parities)
        {
            foreach (var (from, (status, man)) in states.Index())
            {
                changes[parity][from * (Count + 1)] += rates.Deaths[parity, status] + rates.Emigration[parity, status];
                for (var entered = 0; entered < statuses.Count; entered++)
                {
                    // Between statuses outside a union, her former partner stays as he is.
                    var to =
                        man != Man.WithHer && states.IndexOf((entered, man)) is >= 0 and var same
                            ? same
                            : Entering(entered);
                    Dynamics.Move(changes[parity], Count, from, to, rates.Moves[parity, status, entered]);
                    if (IsSeparation(status, entered))
                    {
                        partings[parity][(to * Count) + from] +=
                            fathers.CustodyAtSeparation * rates.Moves[parity, status, entered];
                    }
                }

                foreach (var (next, rate) in MovesOf(man, PartnersAt(age)))
                    Dynamics.Move(changes[parity], Count, from, states.IndexOf((status, next)), rate);
            }
        }

        return new(
            [.. changes],
            [.. parities.Select(parity => states.Select(state => rates.Births[parity, state.Status]).ToArray())],
            [.. partings]
        );
    }

    /// <summary>The yearly rates at which the children of a woman in a state pass to a man who is alone, and to one in another union.</summary>
    public (double ToAlone, double ToUnion) Custody(AgeRates rates, int parity, int state)
    {
        var (status, man) = states[state];
        var atDeath = fathers!.CustodyAtDeath * rates.Deaths[parity, status];
        var separations = 0.0;
        for (var entered = 0; entered < statuses.Count; entered++)
            separations += IsSeparation(status, entered) ? rates.Moves[parity, status, entered] : 0;
        return man switch
        {
            Man.Dead => (0, 0),
            Man.InAnotherUnion => (0, atDeath),
            _ => (atDeath + (fathers.CustodyAtSeparation * separations), 0),
        };
    }

    private static Man Usual(ConjugalStatus status) =>
        status.InUnion ? Man.WithHer
        : status.PartnerIsDead ? Man.Dead
        : Man.Alone;

    private static (Man, double)[] MovesOf(Man man, PartnerRates rates) =>
        man switch
        {
            Man.Alone => [(Man.InAnotherUnion, rates.Union), (Man.Dead, rates.Death)],
            Man.InAnotherUnion => [(Man.Alone, rates.Separation), (Man.Dead, rates.Death)],
            _ => [],
        };

    private bool IsSeparation(int from, int to) =>
        statuses[from].InUnion && statuses[to] is { InUnion: false, PartnerIsDead: false };
}
