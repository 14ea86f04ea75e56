using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>
/// A spell's influence on a run of steps: −weight × drift at each from First to Last, plus a correction at either end for its
/// event and for the time it misses. A spell whose Last is before its First has none.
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
internal static class InfluenceSweep
{
    public static (double[] Step, double[] Cumulative) Variances(Influence[] spells, double[] drift)
    {
        var clusters = spells.Length == 0 ? 0 : spells.Max(spell => spell.Cluster) + 1;
        var offset = new double[clusters];
        var weight = new double[clusters];
        var correction = new double[clusters];
        var step = new double[drift.Length];
        var cumulative = new double[drift.Length];
        Buckets opening = new(drift.Length, spells.Length);
        Buckets closing = new(drift.Length, spells.Length);
        for (var i = 0; i < spells.Length; i++)
        {
            if (spells[i].Last < spells[i].First)
                continue;
            opening.Add(spells[i].First, i);
            closing.Add(spells[i].Last, i);
        }

        ExactSum uu = default;
        ExactSum uw = default;
        ExactSum ww = default;
        var totalDrift = 0.0;
        List<int> touched = [];
        for (var k = 0; k < drift.Length; k++)
        {
            touched.Clear();
            for (var i = opening.Head(k); i >= 0; i = opening.Next(i))
            {
                Reweigh(spells[i].Cluster, spells[i].Weight);
                Correct(spells[i].Cluster, spells[i].AtFirst);
            }

            for (var i = closing.Head(k); i >= 0; i = closing.Next(i))
                Correct(spells[i].Cluster, spells[i].AtLast);
            var g = drift[k];
            var ofStep = g * g * ww.Value;
            var size = g * g * ww.Value;
            uu.Add(ofStep - (2 * g * uw.Value));
            uw.Add(-g * ww.Value);
            totalDrift += g;
            foreach (var cluster in touched)
            {
                var e = correction[cluster];
                var w = weight[cluster];
                ofStep += e * (e - (2 * w * g));
                size += e * e;
                uu.Add(e * (e + (2 * (offset[cluster] - (w * totalDrift)))));
                uw.Add(e * w);
                offset[cluster] = offset[cluster] + e;
                correction[cluster] = 0;
            }

            // What is left of terms that cancel is rounding, not variance.
            step[k] = ofStep > 1e-13 * size ? ofStep : 0;
            cumulative[k] = uu.Value > 1e-13 * size ? uu.Value : 0;
            for (var i = closing.Head(k); i >= 0; i = closing.Next(i))
                Reweigh(spells[i].Cluster, -spells[i].Weight);
        }

        return (step, cumulative);

        void Correct(int cluster, double amount)
        {
            correction[cluster] += amount;
            touched.Add(cluster);
        }

        void Reweigh(int cluster, double change)
        {
            uw.Add(change * (offset[cluster] - (weight[cluster] * totalDrift)));
            ww.Add(-weight[cluster] * weight[cluster]);
            weight[cluster] += change;
            ww.Add(weight[cluster] * weight[cluster]);
            offset[cluster] += change * totalDrift;
        }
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
