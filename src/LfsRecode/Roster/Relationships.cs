namespace FamilyEstimates.LfsRecode;

/// <summary>A person's relationship to the head. Where a survey merges codes, several flags are set.</summary>
[Flags]
public enum Relationships
{
    /// <summary>Not stated.</summary>
    Unknown = 0,

    /// <summary>The head of the economic family, or of the household.</summary>
    Head = 1 << 0,

    /// <summary>The head's husband or wife.</summary>
    Spouse = 1 << 1,

    /// <summary>The head's unmarried partner.</summary>
    Partner = 1 << 2,

    /// <summary>A child of the head or of the head's partner.</summary>
    Child = 1 << 3,

    /// <summary>A child's partner.</summary>
    ChildInLaw = 1 << 4,

    /// <summary>A child's child.</summary>
    Grandchild = 1 << 5,

    /// <summary>A child placed with the head.</summary>
    FosterChild = 1 << 6,

    /// <summary>The head's father or mother.</summary>
    Parent = 1 << 7,

    /// <summary>A parent of the head's partner.</summary>
    ParentInLaw = 1 << 8,

    /// <summary>The head's brother or sister.</summary>
    Sibling = 1 << 9,

    /// <summary>A sibling's partner, or a partner's sibling.</summary>
    SiblingInLaw = 1 << 10,

    /// <summary>Any other relative.</summary>
    OtherRelative = 1 << 11,

    /// <summary>A lodger, employee or friend.</summary>
    Unrelated = 1 << 12,

    /// <summary>A child of the head's partner alone. The rules treat it as they do a child.</summary>
    Stepchild = 1 << 13,

    /// <summary>The head's grandfather or grandmother.</summary>
    Grandparent = 1 << 14,

    /// <summary>A child of a brother or sister, or of a brother- or sister-in-law.</summary>
    NephewOrNiece = 1 << 15,
}
