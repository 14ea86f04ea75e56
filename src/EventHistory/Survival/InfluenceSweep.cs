using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>
/// A spell's influence on a run of steps: −weight × drift at each from First to Last, plus a correction at either end
/// for its event and for the time it misses. A spell whose Last is before its First has none.
/// </summary>
internal readonly record struct Influence(
    int Cluster,
    double Weight,
    int First,
    int Last,
    double AtFirst,
    double AtLast
);

/// <summary>
/// Robust (infinitesimal jackknife) variances of each step of a sum, and of the sum so far. A cluster's influence is
/// U = offset − weight × total drift between its spells' ends, so ΣU², ΣUW and ΣW² are carried along in one pass.
/// </summary>
internal sealed class InfluenceSweep
{
    private readonly double[] offsets;
    private readonly double[] weights;
    private readonly double[] corrections;
    private readonly List<int> corrected = [];
    private ExactSum squaredInfluence;
    private ExactSum influenceByWeight;
    private ExactSum squaredWeight;
    private double totalDrift;

    private InfluenceSweep(int clusters)
    {
        offsets = new double[clusters];
        weights = new double[clusters];
        corrections = new double[clusters];
    }

    public static (double[] Step, double[] Cumulative) Variances(Influence[] spells, double[] drift)
    {
        Buckets opening = new(drift.Length, spells.Length);
        Buckets closing = new(drift.Length, spells.Length);
        for (var i = 0; i < spells.Length; i++)
        {
            if (spells[i].Last < spells[i].First)
                continue;
            opening.Add(spells[i].First, i);
            closing.Add(spells[i].Last, i);
        }

        InfluenceSweep sweep = new(spells.Length == 0 ? 0 : spells.Max(spell => spell.Cluster) + 1);
        var step = new double[drift.Length];
        var cumulative = new double[drift.Length];
        for (var k = 0; k < drift.Length; k++)
        {
            for (var i = opening.Head(k); i >= 0; i = opening.Next(i))
            {
                sweep.Reweigh(spells[i].Cluster, spells[i].Weight);
                sweep.Correct(spells[i].Cluster, spells[i].AtFirst);
            }

            for (var i = closing.Head(k); i >= 0; i = closing.Next(i))
                sweep.Correct(spells[i].Cluster, spells[i].AtLast);
            (step[k], cumulative[k]) = sweep.Advance(drift[k]);
            for (var i = closing.Head(k); i >= 0; i = closing.Next(i))
                sweep.Reweigh(spells[i].Cluster, -spells[i].Weight);
        }

        return (step, cumulative);
    }

    /// <summary>
    /// Applies one step's drift and corrections, and gives the variances of that step and of the sum so far.
    /// </summary>
    private (double Step, double Cumulative) Advance(double drift)
    {
        var ofStep = drift * drift * squaredWeight.Value;
        var size = ofStep;
        squaredInfluence.Add(ofStep - (2 * drift * influenceByWeight.Value));
        influenceByWeight.Add(-drift * squaredWeight.Value);
        totalDrift += drift;
        foreach (var cluster in corrected)
        {
            var correction = corrections[cluster];
            var weight = weights[cluster];
            ofStep += correction * (correction - (2 * weight * drift));
            size += correction * correction;
            squaredInfluence.Add(correction * (correction + (2 * (offsets[cluster] - (weight * totalDrift)))));
            influenceByWeight.Add(correction * weight);
            offsets[cluster] += correction;
            corrections[cluster] = 0;
        }

        corrected.Clear();

        // What is left of terms that cancel is rounding, not variance.
        var rounding = 1e-13 * size;
        return (ofStep > rounding ? ofStep : 0, squaredInfluence.Value > rounding ? squaredInfluence.Value : 0);
    }

    private void Correct(int cluster, double amount)
    {
        corrections[cluster] += amount;
        corrected.Add(cluster);
    }

    private void Reweigh(int cluster, double change)
    {
        influenceByWeight.Add(change * (offsets[cluster] - (weights[cluster] * totalDrift)));
        squaredWeight.Add(-weights[cluster] * weights[cluster]);
        weights[cluster] += change;
        squaredWeight.Add(weights[cluster] * weights[cluster]);
        offsets[cluster] += change * totalDrift;
    }

    /// <summary>The spells of each step, as linked lists.</summary>
    private sealed class Buckets(int steps, int spells)
    {
        private readonly int[] heads = new int[steps];
        private readonly int[] links = new int[spells];

        public void Add(int step, int spell)
        {
            links[spell] = heads[step];
            heads[step] = spell + 1;
        }

        public int Head(int step) => heads[step] - 1;

        public int Next(int spell) => links[spell] - 1;
    }
}
