using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>
/// Why a household needs a person's judgement, and the smallest change to the roster that would settle it.
/// </summary>
public sealed record ReviewReason(ReviewCause Cause, Phrase Detail, Phrase? Fix = null);

/// <summary>
/// The kinds of review case. The first two, and the errors of sex and marital status, are the 1979 paper's three
/// causes.
/// </summary>
public enum ReviewCause
{
    /// <summary>Several census families, and relatives who belong to none of them.</summary>
    SeveralFamiliesAndOthers,

    /// <summary>Grandchildren beside children who are all single.</summary>
    GrandchildWithSingleChildren,

    /// <summary>A couple of the same sex under the 1976 definition.</summary>
    SexConflict,

    /// <summary>A marital status that the relationship or the age contradicts.</summary>
    MaritalStatusConflict,

    /// <summary>Ages that the relationships contradict.</summary>
    AgeConflict,

    /// <summary>No one is the head.</summary>
    NoHead,

    /// <summary>More than one head.</summary>
    TwoHeads,

    /// <summary>More than one spouse or partner of the head.</summary>
    TwoSpouses,

    /// <summary>Two rows with one person number.</summary>
    RepeatedPerson,

    /// <summary>A value that is missing or cannot be read.</summary>
    MissingValue,

    /// <summary>Rival readings, none of them clearly best.</summary>
    CloseCall,

    /// <summary>The recoded families fail a consistency check.</summary>
    Inconsistent,

    /// <summary>The household has changed since it was decided.</summary>
    DecisionOutdated,

    /// <summary>A reported partner or parent that the other links, the codes, the ages or the sexes contradict.</summary>
    LinkConflict,
}
