namespace FamilyEstimates.LfsRecode;

/// <summary>A marital status as evidence. A merged status counts as the first of these that it may be.</summary>
internal enum StatusClass
{
    Married,
    CommonLaw,
    Single,
    Separated,
    Divorced,
    Widowed,
    Unknown,
}

/// <summary>What a household shows of whether its survey's marital status covers unions, or only the law.</summary>
internal enum UnionsShown
{
    UnionsReported,
    LawOnly,
    NotShown,
}

/// <summary>How a household is listed after its head's couple.</summary>
internal enum ListingOrder
{
    /// <summary>From the eldest down, which says nothing of families.</summary>
    ByAge,

    /// <summary>All with one code together.</summary>
    ByCode,

    /// <summary>Neither, as when each family is listed in turn.</summary>
    Mixed,
}

internal enum Numbering
{
    NoGaps,
    GapElsewhere,
    GapBetween,
}

internal enum CoupleSexes
{
    Same,
    RelativeIsMan,
    RelativeIsWoman,
    Other,
}

internal enum PartnersPlace
{
    JustAfterRelative,
    JustBeforeRelative,
    Apart,
}

internal enum ListedBetween
{
    Nobody,
    Minors,
    Adults,
    Rival,
}

internal enum ParentsClass
{
    Couple,
    EverMarriedWoman,
    SingleWoman,
    Man,
}

/// <summary>Where a child is listed, from a possible parent or the later of a couple.</summary>
internal enum ChildsPlace
{
    JustAfter,
    AfterChildren,
    AfterOthers,
    AfterRival,
    JustBefore,
    Before,
}

/// <summary>A child's parent against that of the child listed before with the same code.</summary>
internal enum Succession
{
    SameParent,
    LaterParent,
    EarlierParent,
    OnlyThisHasOne,
    OnlyPreviousHasOne,
    NeitherHasOne,
}

/// <summary>A child against the one listed before with the same code.</summary>
internal enum AgeStep
{
    Younger,
    SameAge,
    Older,
    NotAdjacent,
}
