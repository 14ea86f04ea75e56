using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>A row's replicate weights. Most rows' are never needed, so they are read on demand.</summary>
internal interface IReplicateWeights
{
    /// <summary>Whether they vary the household's weight, and not the person's.</summary>
    bool AreOfHousehold { get; }

    /// <summary>Safe on any thread. The faults are null when there are none.</summary>
    double[] Read(out List<Fault>? faults);
}
