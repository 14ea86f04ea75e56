namespace FamilyEstimates.Simulation;

/// <summary>
/// Turns a household's true links into roster codes, which relate each person to one reference person only.
/// </summary>
internal static class Interview
{
    public static List<RosterLine> Of(Household household, Chance chance)
    {
        List<RosterLine> lines = [];
        foreach (var (index, family) in household.EconomicFamilies.Index())
        {
            var head = ReferencePerson(family, chance);
            var givesLegalStatus = head.IsCohabiting && !chance.Occurs(Assumptions.ShareOfPartnersReportingCommonLaw);
            foreach (var person in family.Members.OrderBy(member => PlaceInRoster(member, head)))
            {
                var isHeadOrPartner = person == head || person == head.Partner;
                var status = MaritalStatus(person, givesLegalStatus && isHeadOrPartner);
                lines.Add(new RosterLine(person, index + 1, Relationship(person, head), status));
            }
        }

        return lines;
    }

    /// <summary>Step-parents, stepchildren and step-siblings are reported as parents, children and siblings.</summary>
    public static string Relationship(Person person, Person head)
    {
        if (person == head)
            return "head";
        if (person == head.Partner)
            return head.IsCohabiting ? "partner" : "spouse";
        if (IsChildOrStepchild(person, head))
            return "child";
        if (IsChildOrStepchild(person.Partner, head))
            return "child_in_law";
        if (IsChildOrStepchild(head, person))
            return "parent";
        if (IsChildOrStepchild(head.Partner, person))
            return "parent_in_law";
        if (person.Parents.Any(parent => IsChildOrStepchild(parent, head)))
            return "grandchild";
        if (IsChildOrStepchild(person.ParentAtHome?.Partner, head))
            return "grandchild";
        if (AreSiblings(person, head))
            return "sibling";
        if (AreSiblings(person, head.Partner) || AreSiblings(person.Partner, head))
            return "sibling_in_law";
        return person.FosterParent is { } carer && (carer == head || carer == head.Partner)
            ? "foster_child"
            : "other_relative";
    }

    private static int PlaceInRoster(Person member, Person head)
    {
        if (member == head)
            return 0;
        return member == head.Partner ? 1 : 2;
    }

    private static bool IsChildOrStepchild(Person? child, Person parent) =>
        child is not null && (child.IsChildOf(parent) || child.IsChildOf(parent.Partner));

    private static bool AreSiblings(Person? person, Person? other) =>
        person is not null
        && other is not null
        && (person.IsSiblingOf(other) || other.IsChildOf(person.ParentAtHome?.Partner));

    private static Person ReferencePerson(EconomicFamily family, Chance chance)
    {
        var householder = family.Householder;
        var adultChild = family.Members.Find(member =>
            member.Age >= Assumptions.YoungestChildAsReference && member.IsChildOf(householder)
        );
        if (adultChild is not null && chance.Occurs(Assumptions.ShareWithAdultChildAsReference))
            return adultChild;
        if (householder.Partner is not { } partner)
            return householder;

        var sex = chance.Occurs(Assumptions.ShareWithWomanAsReference) ? Sex.Female : Sex.Male;
        return householder.Sex == sex ? householder : partner;
    }

    private static string? MaritalStatus(Person person, bool givesLegalStatus) =>
        person switch
        {
            { Age: < AgeBands.YoungestAdult } => null,
            { IsCohabiting: true } when !givesLegalStatus => "common_law",
            { IsSeparated: true } => "separated",
            _ => person.Status.ToString().ToLowerInvariant(),
        };
}
