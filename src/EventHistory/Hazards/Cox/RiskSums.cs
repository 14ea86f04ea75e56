using System.Runtime.CompilerServices;
using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>
/// What some episodes bring to each event time, at one value of the coefficients. A risk comes with its product with
/// each covariate. All that belongs to a place lies together, since episodes reach the places in no order.
/// </summary>
internal sealed class RiskSums(int places, int terms)
{
    private readonly int width = terms + 1;
    private readonly int stride = (2 * terms) + 4;
    private readonly double[] sums = new double[checked(places * ((2 * terms) + 4))];

    /// <summary>The risk that joins the risk set at a place, going back in time.</summary>
    public Span<double> Joining(int place) => sums.AsSpan(place * stride, width);

    /// <summary>The risk of those with the event at a place.</summary>
    public Span<double> Tied(int place) => sums.AsSpan((place * stride) + width, width);

    public ref double Events(int place) => ref sums[(place * stride) + (2 * width)];

    public ref double EventWeight(int place) => ref sums[(place * stride) + (2 * width) + 1];

    public void Clear() => Array.Clear(sums);

    public void Add(RiskSums other) => Vectors.Add(sums, other.sums);

    public void Fetch(ReadOnlySpan<int> places) => Prefetch.Rows(sums, stride, width, places);

    /// <summary>Enters an episode. The weight of its event is 0 if it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter(int before, int last, ReadOnlySpan<double> risks, double eventWeight)
    {
        Span<double> joins = Joining(last);
        Span<double> leaves = Joining(before);
        for (var j = 0; j < risks.Length; j++)
        {
            joins[j] += risks[j];
            leaves[j] -= risks[j];
        }
        if (eventWeight == 0)
            return;
        var tied = Tied(last);
        for (var j = 0; j < risks.Length; j++)
            tied[j] += risks[j];
        Events(last)++;
        EventWeight(last) += eventWeight;
    }
}
