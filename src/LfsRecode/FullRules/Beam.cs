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

    /// <summary>Keeps the best of the next branches, and none that is further behind the best than the cutoff.</summary>
    public void Advance(List<Branch> next, double cutoff)
    {
        var all = 0.0;
        var best = 0.0;
        foreach (var branch in next)
        {
            all += branch.Share;
            best = Math.Max(best, branch.Share);
        }

        next.RemoveAll(branch => branch.Share < cutoff * best);
        Branches = next.Count <= width ? next : [.. next.OrderByDescending(branch => branch.Share).Take(width)];
        var kept = 0.0;
        foreach (var branch in Branches)
            kept += branch.Share;
        foreach (var branch in Branches)
            branch.Share /= kept;
        LogOdds += Math.Log(kept);
        Coverage *= kept / all;
    }
}
