using FamilyEstimates.LfsRecode;
using FamilyEstimates.Store;

namespace FamilyEstimates.Review;

/// <summary>A household of one year's roster, as the rules and its history of decisions now leave it.</summary>
internal sealed record ReviewCase(int Year, RecodedHousehold Recoded, IReadOnlyList<DecisionEntry> History)
{
    public Household Household => Recoded.Household;

    public bool IsOpen => Recoded.Status == RecodeStatus.Review;

    public ReviewCause? Cause => Recoded.Reasons is [var first, ..] ? first.Cause : null;

    /// <summary>
    /// The last entry of the history. A change must name it, which shows that its author had seen everything before.
    /// </summary>
    public long Revision => History is [.., var last] ? last.Id : 0;

    /// <summary>The entries that have not been taken back, oldest first.</summary>
    public IReadOnlyList<DecisionEntry> Standing =>
        [.. History.Where(entry => entry.Undoes is null && History.All(other => other.Undoes != entry.Id))];
}

/// <summary>Who decides, and what they have to say.</summary>
internal sealed record Signature(string Reviewer, string Note, string CreatedUtc);
