namespace FamilyEstimates.LfsRecode;

/// <summary>A part-reading: its last link, and the part-reading that it extends. The first has no link.</summary>
internal sealed class Branch(Branch? earlier, Candidate? link, double share)
{
    public Branch? Earlier => earlier;

    public Candidate? Link => link;

    /// <summary>Its share of the evidence among the branches of its beam.</summary>
    public double Share { get; set; } = share;

    /// <summary>The clues that turn on the earlier links, kept only for learning.</summary>
    public List<int>? Clues { get; init; }

    public bool Touches(int person)
    {
        for (var branch = this; branch.Link is { } link; branch = branch.Earlier!)
        {
            if (link.From == person || link.To == person)
                return true;
        }

        return false;
    }
}

/// <summary>
/// The best few part-readings, carried from step to step, so that a large household costs little more than its pairs.
/// </summary>
internal sealed class Beam(int width)
{
    /// <summary>Their shares add up to 1.</summary>
    public List<Branch> Branches { get; private set; } = [new(null, null, 1)];

    /// <summary>The logarithm of the odds that the branches have together.</summary>
    public double LogOdds { get; private set; }

    /// <summary>The part of the evidence that has not been dropped on the way.</summary>
    public double Coverage { get; private set; } = 1;

    /// <summary>Drops all but the best few of a list, and any further behind the best than the cutoff. Order is kept.</summary>
    public static void KeepBest<T>(List<T> items, Func<T, double> shareOf, double cutoff, int most)
    {
        var shares = new double[items.Count];
        var best = 0.0;
        for (var i = 0; i < shares.Length; i++)
        {
            shares[i] = shareOf(items[i]);
            best = Math.Max(best, shares[i]);
        }

        var least = Math.Max(cutoff * best, shares.Length > most ? Ranked(shares)[^most] : 0);
        var roomForTies = most;
        foreach (var share in shares)
            roomForTies -= share > least ? 1 : 0;
        var kept = 0;
        for (var i = 0; i < shares.Length; i++)
        {
            if (shares[i] > least || (shares[i] == least && roomForTies-- > 0))
                items[kept++] = items[i];
        }

        items.RemoveRange(kept, items.Count - kept);

        static double[] Ranked(double[] shares)
        {
            double[] ranked = [.. shares];
            Array.Sort(ranked);
            return ranked;
        }
    }

    /// <summary>Keeps the best of the next branches, and none that is further behind the best than the cutoff.</summary>
    public void Advance(List<Branch> next, double cutoff)
    {
        var all = 0.0;
        foreach (var branch in next)
            all += branch.Share;
        KeepBest(next, branch => branch.Share, cutoff, width);
        Branches = next;
        var kept = 0.0;
        foreach (var branch in Branches)
            kept += branch.Share;
        foreach (var branch in Branches)
            branch.Share /= kept;
        LogOdds += Math.Log(kept);
        Coverage *= kept / all;
    }
}
