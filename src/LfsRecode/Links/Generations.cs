namespace FamilyEstimates.LfsRecode;

/// <summary>Which links two relationship codes allow, by the generations that they stand for.</summary>
internal static class Generations
{
    private const Relationships Vague = Relationships.OtherRelative | Relationships.Unrelated;
    private const Relationships HeadsPartner = Relationships.Spouse | Relationships.Partner;
    private const Relationships HeadsChild = Relationships.Child | Relationships.Stepchild | Relationships.FosterChild;

    /// <summary>From the head's grandparents down.</summary>
    private static readonly Relationships[] Ladder =
    [
        Relationships.Grandparent,
        Relationships.Parent | Relationships.ParentInLaw,
        Relationships.Head | HeadsPartner | Relationships.Sibling | Relationships.SiblingInLaw,
        HeadsChild | Relationships.ChildInLaw | Relationships.NephewOrNiece,
        Relationships.Grandchild,
    ];

    public static bool AllowCouple(Person one, Person other) => MayTake(one, other) && MayTake(other, one);

    public static bool AllowParent(Person child, Person parent)
    {
        if (child.IsOnly(Relationships.Child))
            return parent.MayBe(Relationships.Head | HeadsPartner) || IsUnknown(parent);
        if (IsVague(child) || IsVague(parent))
            return true;
        if (parent.IsHead || parent.IsHeadsPartner)
            return child.MayBe(HeadsChild);

        // Surveys give great-grandchildren the code of grandchildren, and great-nephews that of nephews.
        var sharedCode = child.Relationship & parent.Relationship;
        return (sharedCode & (Relationships.Grandchild | Relationships.NephewOrNiece)) != 0
            || Ladder.Zip(Ladder[1..]).Any(step => parent.MayBe(step.First) && child.MayBe(step.Second));
    }

    private static bool MayTake(Person person, Person partner)
    {
        if (person.IsHeadsPartner)
            return partner.MayBe(Relationships.Head) || IsUnknown(partner);
        if (IsVague(person) || IsVague(partner))
            return true;
        if (person.IsHead)
            return partner.MayBe(HeadsPartner);
        var areSiblings =
            person.Relationship == partner.Relationship && person.IsOnly(Relationships.Child | Relationships.Sibling);
        return !areSiblings && Array.Exists(Ladder, codes => person.MayBe(codes) && partner.MayBe(codes));
    }

    private static bool IsVague(Person person) => person.MayBe(Vague) || IsUnknown(person);

    private static bool IsUnknown(Person person) => person.Relationship == Relationships.Unknown;
}
