using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>
/// The 1979 system: an economic family is matched against typical structures, and what none of them covers is left to a
/// person.
/// </summary>
internal sealed class Structures1979(FamilyDefinition definition) : ILinkRules
{
    private static readonly Action<Relatives>[] Structures =
    [
        HeadsFamily,
        MarriedChildsFamily,
        ParentsFamily,
        ParentsInLawsFamily,
    ];

    public IEnumerable<(Kinship Links, double Share)> Link(Person[] persons, List<ReviewReason> reasons)
    {
        Kinship links = new(persons.Length);
        var groups = RosterGroups.Of(persons).ConvertAll(members => new Relatives(persons, members, links));
        foreach (var relatives in groups)
        {
            foreach (var structure in Structures)
                structure(relatives);
        }

        var placements = FamilyBuilder.Place(persons, links, definition);
        reasons.AddRange(groups.Select(relatives => Failure(relatives, placements)).OfType<ReviewReason>());
        return [(links, 1)];
    }

    /// <summary>Groups 1 and 2: the head, with a spouse or children or both.</summary>
    private static void HeadsFamily(Relatives relatives)
    {
        if (relatives.Where(person => person.IsHead) is not [var head])
            return;
        if (relatives.Where(person => person.IsHeadsPartner) is [var partner])
            relatives.Links.Couple(head, partner, RuleNames.HeadAndPartner);
        foreach (var child in relatives.Coded(Relationships.Child | Relationships.Stepchild))
            relatives.Links.Child(child, head, RuleNames.HeadAndChild);
    }

    /// <summary>Group 3: one child who is not single, with a spouse or the grandchildren or both.</summary>
    private static void MarriedChildsFamily(Relatives relatives)
    {
        var children = relatives.EverMarriedChildren;
        var inLaws = relatives.Coded(Relationships.ChildInLaw);
        if (children.Count > 1 || inLaws.Count > 1 || children.Count + inLaws.Count == 0)
            return;
        if (children is [var child] && inLaws is [var inLaw] && relatives.AreCouple(child, inLaw))
            relatives.Links.Couple(child, inLaw, "child_and_child_in_law");
        foreach (var grandchild in relatives.Coded(Relationships.Grandchild))
            relatives.Links.Child(grandchild, children.Concat(inLaws).First(), "child_and_grandchild");
    }

    /// <summary>Group 3: the head's father or mother or both, with the head's single brothers and sisters.</summary>
    private static void ParentsFamily(Relatives relatives) =>
        ElderFamily(
            relatives,
            relatives.Coded(Relationships.Parent),
            Relationships.Head | Relationships.Sibling,
            "parents",
            "parent_and_children"
        );

    /// <summary>Group 3: the same on the spouse's side.</summary>
    private static void ParentsInLawsFamily(Relatives relatives) =>
        ElderFamily(
            relatives,
            relatives.Where(person => person.Relationship == Relationships.ParentInLaw),
            Relationships.SiblingInLaw,
            "parents_in_law",
            "parent_in_law_and_sibling_in_law"
        );

    private static void ElderFamily(
        Relatives relatives,
        List<int> elders,
        Relationships children,
        string coupleRule,
        string childRule
    )
    {
        if (elders.Count == 0)
            return;
        if (elders is [var one, var other] && relatives.AreCouple(one, other))
            relatives.Links.Couple(one, other, coupleRule);
        foreach (var child in relatives.Coded(children).Except(elders))
            relatives.Links.Child(child, elders[0], childRule);
    }

    private static ReviewReason? Failure(Relatives relatives, Placement[] placements) =>
        GrandchildWithSingleChildren(relatives)
        ?? InLawWithoutPartner(relatives)
        ?? SeveralFamiliesAndOthers(relatives, placements);

    private static ReviewReason? GrandchildWithSingleChildren(Relatives relatives)
    {
        var grandchildren = relatives.UnplacedGrandchildren;
        var allSingle = relatives.EverMarriedChildren.Count + relatives.Coded(Relationships.ChildInLaw).Count == 0;
        if (grandchildren.Count == 0 || !relatives.HasChildren || !allSingle)
            return null;
        var detail = Messages.Recode.GrandchildWithSingleChildren(relatives.Names(grandchildren));
        return new(ReviewCause.GrandchildWithSingleChildren, detail);
    }

    private static ReviewReason? InLawWithoutPartner(Relatives relatives)
    {
        if (relatives.Coded(Relationships.ChildInLaw) is not [var position])
            return null;
        var inLaw = relatives.Persons[position];
        var everMarried = relatives.EverMarriedChildren;
        var lacksPartner = inLaw.IsInUnion && relatives.Links.PartnerOf(position) is null;
        if (!lacksPartner || everMarried.Count > 1 || !relatives.HasChildren)
            return null;
        var sameSex = everMarried is [var child] && relatives.Persons[child].HasSameSexAs(inLaw);
        var cause = sameSex ? ReviewCause.SexConflict : ReviewCause.MaritalStatusConflict;
        return new(cause, Messages.Recode.InLawWithoutPartner(inLaw.Id));
    }

    private static ReviewReason? SeveralFamiliesAndOthers(Relatives relatives, Placement[] placements)
    {
        var related = relatives.Where(person => person.Relationship != Relationships.Unrelated);
        var outside = related.FindAll(i => placements[i].CensusFamily == 0);
        var inLaws = relatives.Coded(Relationships.ChildInLaw).Count;
        var everMarried = relatives.EverMarriedChildren;
        var families = relatives.Members.Count(i => placements[i].Role == FamilyRole.Head);
        var unmatched = (everMarried.Count > 1 || inLaws > 1) && relatives.UnplacedGrandchildren.Count + inLaws > 0;
        if (!unmatched && (families < 2 || outside.Count == 0))
            return null;
        var uncoded = relatives.Names(outside.Count > 0 ? outside : everMarried);
        return new(ReviewCause.SeveralFamiliesAndOthers, Messages.Recode.SeveralFamiliesAndOthers(uncoded));
    }

    /// <summary>The members of one economic family, and the links found among them so far.</summary>
    private sealed record Relatives(IReadOnlyList<Person> Persons, int[] Members, Kinship Links)
    {
        public List<int> EverMarriedChildren => Where(person => person.IsHeadsChild && !person.IsNeverMarried);

        public List<int> UnplacedGrandchildren =>
            Coded(Relationships.Grandchild).FindAll(i => Links.ParentOf(i) is null);

        public bool HasChildren => Coded(Relationships.Child | Relationships.Stepchild).Count > 0;

        public List<int> Where(Func<Person, bool> test) => [.. Members.Where(i => test(Persons[i]))];

        public List<int> Coded(Relationships codes) => Where(person => person.MayBe(codes));

        public bool AreCouple(int one, int other) =>
            Persons[one].IsInUnion
            && Persons[other].IsInUnion
            && !Persons[one].HasSameSexAs(Persons[other])
            && Links.PartnerOf(one) is null
            && Links.PartnerOf(other) is null
            && one != other;

        public string Names(List<int> positions) => string.Join(", ", positions.Select(i => Persons[i].Id));
    }
}
