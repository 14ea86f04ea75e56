using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Formats;

/// <summary>The row of the household file that goes with the household being read. Each reader has its own.</summary>
internal sealed class HouseholdRow(HouseholdFile file)
{
    public HouseholdFile File => file;

    public int Index { get; private set; }

    public bool IsFound => Index != file.Nowhere;

    public IReplicateWeights? Replicates => file.Replicates?[Index];

    public void MoveTo(string household) => Index = file.Claim(household, likely: Index + 1) ?? file.Nowhere;

    /// <summary>A weight field, or null where its cell is blank.</summary>
    public double? Weight(string field) => file.Weights[field][Index] is not < 0 and var weight ? weight : null;
}
