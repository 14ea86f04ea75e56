using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>
/// The matrix m of one age, and the years lived under it: (I + m/2)⁻¹ times the women at the start. Births only raise
/// parity and tally, so m is block triangular, and the system is solved one small block of statuses at a time.
/// </summary>
internal sealed class Dynamics
{
    private const int MostSweeps = 200;

    private readonly int statuses;
    private readonly int top;
    private readonly double[][] changes;
    private readonly double[][] births;
    private readonly double[][]? partings;
    private readonly bool isOpen;
    private readonly Dictionary<(int Parity, double Leaving, bool HasChildren), double[]> inverses = [];
    private readonly double[]?[] plainInverses;

    /// <param name="changes">
    /// For each parity, the rates out of each status on the diagonal and minus those between them off it. Births are
    /// apart.
    /// </param>
    /// <param name="births">For each parity, the birth rate of each status.</param>
    /// <param name="partings">
    /// For each parity, the part of the rates between statuses by which a woman also loses her children.
    /// </param>
    /// <param name="isOpen">For the open last age of a table, whose years lived are m⁻¹ times the women.</param>
    public Dynamics(double[][] changes, double[][] births, double[][]? partings = null, bool isOpen = false)
    {
        this.changes = changes;
        this.births = births;
        this.partings = partings;
        this.isOpen = isOpen;
        statuses = births[0].Length;
        top = births.Length - 1;
        plainInverses = new double[]?[2 * births.Length];
    }

    private double Share => isOpen ? 1 : 0.5;

    public static Dynamics Of(AgeRates rates, bool withEmigration, bool isOpen = false)
    {
        var parities = rates.Parities;
        var statuses = rates.Statuses;
        var changes = new double[parities][];
        var births = new double[parities][];
        for (var parity = 0; parity < parities; parity++)
        {
            changes[parity] = new double[statuses * statuses];
            births[parity] = new double[statuses];
            for (var from = 0; from < statuses; from++)
            {
                births[parity][from] = rates.Births[parity, from].Value;
                changes[parity][from * (statuses + 1)] = withEmigration
                    ? rates.Losses(parity, from)
                    : rates.Deaths[parity, from].Value;
                for (var to = 0; to < statuses; to++)
                    Move(changes[parity], statuses, from, to, rates.Moves[parity, from, to]);
            }
        }

        return new(changes, births, null, isOpen);
    }

    public static void Move(double[] changes, int statuses, int from, int to, YearlyRate rate)
    {
        changes[from * (statuses + 1)] += rate.Value;
        changes[(to * statuses) + from] -= rate.Value;
    }

    /// <summary>The women at the end of a year: twice the years lived, less those at its start.</summary>
    public static Cohort Closing(Cohort opening, Cohort yearsLived)
    {
        var closing = opening.Empty();
        for (var i = 0; i < closing.Values.Length; i++)
            closing.Values[i] = Math.Max(0, (2 * yearsLived.Values[i]) - opening.Values[i]);
        return closing;
    }

    public Cohort Step(Cohort women, Presence presence = default) => Closing(women, YearsLived(women, presence));

    public double Births(Cohort yearsLived)
    {
        var total = 0.0;
        for (var i = 0; i < yearsLived.Values.Length; i++)
            total += yearsLived.Values[i] * births[i / (yearsLived.Tallies * statuses)][i % statuses];
        return total;
    }

    /// <param name="women">Those at the start, plus half of the year's immigrants.</param>
    /// <param name="presence">What this year's births do to the tally.</param>
    public Cohort YearsLived(Cohort women, Presence presence = default)
    {
        var lived = women.Empty();
        var entering = women.Empty().Add(women);
        Span<double> parted = stackalloc double[statuses];
        Span<double> before = stackalloc double[statuses];
        for (var parity = 0; parity <= top; parity++)
        {
            // Losing her children takes a woman back to tally 0, against the triangle. That flow is small, and a few
            // sweeps settle it.
            double[]? start =
                partings is null || women.Tallies == 1 ? null : entering.Values[(parity * women.Tallies * statuses)..];
            parted.Clear();
            for (var sweep = 0; sweep < MostSweeps; sweep++)
            {
                for (var tally = 0; tally < women.Tallies; tally++)
                    Solve(parity, tally, entering, lived, presence);
                if (start is null)
                    break;

                parted.CopyTo(before);
                parted.Clear();
                for (var tally = 1; tally < women.Tallies; tally++)
                    SmallMatrix.AddProduct(parted, partings![parity], lived[parity, tally], Share);
                if (HasSettled(before, parted))
                    break;
                start.CopyTo(entering.Values, parity * women.Tallies * statuses);
                for (var status = 0; status < statuses; status++)
                    entering[parity, 0][status] += parted[status];
            }
        }

        return lived;
    }

    private static bool HasSettled(ReadOnlySpan<double> before, ReadOnlySpan<double> now)
    {
        for (var i = 0; i < now.Length; i++)
        {
            if (Math.Abs(now[i] - before[i]) > 1e-13 * now[i])
                return false;
        }

        return true;
    }

    /// <summary>Solves one block, and sends its births on to the blocks that they lead to.</summary>
    private void Solve(int parity, int tally, Cohort entering, Cohort lived, Presence presence)
    {
        var years = lived[parity, tally];
        years.Clear();
        if (!entering[parity, tally].ContainsAnyExcept(0))
            return;

        // At the top parity a birth is no change of state unless it changes the tally.
        var next = Math.Min(parity + 1, top);
        var isFertile = births[parity].AsSpan().ContainsAnyExcept(0);
        var leaving = parity == top && isFertile ? ChanceOfAnotherTally(tally, presence) : 1;

        var inverse = Inverse(parity, leaving, hasChildren: tally > 0 && partings is not null);
        SmallMatrix.AddProduct(years, inverse, entering[parity, tally]);
        for (var outcome = 0; outcome < Presence.Outcomes && isFertile; outcome++)
        {
            var chance = presence.Chance(outcome);
            var after = Presence.After(tally, outcome, top);
            if (chance == 0 || (next, after) == (parity, tally))
                continue;
            var destination = entering[next, after];
            for (var status = 0; status < statuses; status++)
                destination[status] += Share * chance * births[parity][status] * years[status];
        }
    }

    private double ChanceOfAnotherTally(int tally, Presence presence)
    {
        var chance = 0.0;
        for (var outcome = 1; outcome < Presence.Outcomes; outcome++)
            chance += Presence.After(tally, outcome, top) == tally ? 0 : presence.Chance(outcome);
        return chance;
    }

    /// <summary>The inverses are what passes for different horizons share.</summary>
    private double[] Inverse(int parity, double leaving, bool hasChildren)
    {
        if (leaving == 1)
            return plainInverses[(2 * parity) + (hasChildren ? 1 : 0)] ??= Invert(parity, leaving, hasChildren);
        if (inverses.TryGetValue((parity, leaving, hasChildren), out var known))
            return known;
        var inverse = Invert(parity, leaving, hasChildren);
        inverses[(parity, leaving, hasChildren)] = inverse;
        return inverse;
    }

    private double[] Invert(int parity, double leaving, bool hasChildren)
    {
        var matrix = new double[statuses * statuses];
        for (var i = 0; i < matrix.Length; i++)
            matrix[i] = Share * (changes[parity][i] + (hasChildren ? partings![parity][i] : 0));
        for (var status = 0; status < statuses; status++)
            matrix[status * (statuses + 1)] += (isOpen ? 0 : 1) + (Share * leaving * births[parity][status]);
        return SmallMatrix.Invert(matrix, statuses);
    }
}
