using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>
/// Tells replicate weights from factors, where nobody has said which they are. Read rightly, a family's replicates
/// average about its weight, so the right reading is that whose ratio to the weight is near 1 and varies least.
/// </summary>
internal sealed class ReplicateReading(ReplicateValues? declared)
{
    /// <summary>Assumed: no family's factors average more than this.</summary>
    private const double GreatestFactor = 20;

    private readonly Ratios asWeights = new();
    private readonly Ratios asFactors = new();

    /// <summary>Once this is false it stays so, and sums of factors need not be kept.</summary>
    public bool MayBeFactors { get; private set; } = declared != ReplicateValues.Weights;

    public bool AreFactors => declared is null ? MayBeFactors && LookLikeFactors : declared == ReplicateValues.Factors;

    public bool AreTakenForFactors => declared is null && AreFactors;

    /// <summary>The mean ratio of a family's replicates to its weight, as they are read.</summary>
    public double RatioToWeight => InForce.Mean;

    public bool IsOutOfScale => InForce.Count > 0 && !InForce.IsNearOne;

    private Ratios InForce => AreFactors ? asFactors : asWeights;

    /// <summary>Where weights too are near 1, either reading is in scale, and factors must fit clearly better.</summary>
    private bool LookLikeFactors =>
        asFactors.IsNearOne
        && (asWeights.IsNearOne ? asFactors.Spread < (asWeights.Spread / 4) - 1e-9 : FitAsWellAsWeights);

    private bool FitAsWellAsWeights => asFactors.Spread <= asWeights.Spread + 1e-9;

    public void Add(UnitWeight weight)
    {
        if (weight is not { Value: > 0 and var full, Replicates: { } replicates })
            return;
        var ratio = Vectors.Sum(replicates) / replicates.Length / full;
        asWeights.Add(ratio);
        asFactors.Add(ratio * weight.Varied);
        if (declared is null && ratio * weight.Varied > GreatestFactor)
            MayBeFactors = false;
    }

    private sealed class Ratios
    {
        private double sum;
        private double squares;

        public int Count { get; private set; }

        public double Mean => sum / Count;

        /// <summary>Assumed: within a half and a double.</summary>
        public bool IsNearOne => Mean is > 0.5 and < 2;

        /// <summary>The squared coefficient of variation.</summary>
        public double Spread => (squares / Count / (Mean * Mean)) - 1;

        public void Add(double ratio)
        {
            Count++;
            sum += ratio;
            squares += ratio * ratio;
        }
    }
}
