using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>
/// The reported links that cannot all be true. A link that names a person stands as the best guess wherever it can, and
/// its rival is what the rules would make of the codes without it.
/// </summary>
internal static class LinkConflicts
{
    public static IEnumerable<RosterConflicts.Check> All(FamilyDefinition definition)
    {
        Check[] checks =
        [
            NamesNoOne,
            NotReturned,
            PartnerAgainstCodes,
            SpouseOfNobody,
            ParentAgainstRoster,
            ChildOfNeither,
            (persons, known, person) => ParentsApart(persons, known, person, definition),
        ];
        return checks.Select(OfGroup);
    }

    private delegate IEnumerable<RosterConflict> Check(Person[] persons, KnownLinks known, int person);

    private static RosterConflicts.Check OfGroup(Check check) =>
        (persons, group) =>
        {
            if (persons[0].Links is null)
                return [];
            var known = KnownLinks.Of(persons);
            return group.SelectMany(person => check(persons, known, person));
        };

    private static IEnumerable<RosterConflict> NamesNoOne(Person[] persons, KnownLinks known, int i)
    {
        foreach (var column in Enum.GetValues<LinkColumnName>())
        {
            if (WhyNotFound(column) is { } detail)
                yield return Conflict(detail, Forget(persons, i, column));
        }

        Phrase? WhyNotFound(LinkColumnName column)
        {
            var other = known[i].In(column);
            var named = persons[i].Links?.In(column).Person;
            if (other == KnownLinks.NoSuchPerson)
                return Messages.Recode.LinkToNoOne(persons[i].Id, column.Code(), named);
            var isAcross = other >= 0 && persons[other].EconomicFamily != persons[i].EconomicFamily;
            return isAcross ? Messages.Recode.LinkAcrossFamilies(persons[i].Id, column.Code(), named) : null;
        }
    }

    private static IEnumerable<RosterConflict> NotReturned(Person[] persons, KnownLinks known, int i)
    {
        var partner = known[i].Partner;
        if (partner < 0 || known[partner].Partner == i)
            yield break;
        var isClaimed = Enumerable.Range(0, i).Any(earlier => known[earlier].Partner == partner);
        if (known.MayHaveAnyPartner(partner) && !isClaimed)
            yield break;
        var detail = Messages.Recode.LinkNotReturned(persons[i].Id, persons[partner].Id);
        if (known[partner].Partner >= 0 || isClaimed)
        {
            yield return Conflict(detail, Forget(persons, i, LinkColumnName.Partner));
            yield break;
        }

        var neither = Set(persons, i, LinkColumnName.Partner, ReportedLink.Nobody);
        yield return Conflict(detail, Forget(persons, partner, LinkColumnName.Partner), neither.AsRival());
    }

    /// <summary>A couple who name each other is checked once, from the first of the two.</summary>
    private static IEnumerable<RosterConflict> PartnerAgainstCodes(Person[] persons, KnownLinks known, int i)
    {
        var partner = known[i].Partner;
        if (partner < 0 || (partner < i && known[partner].Partner == i))
            yield break;
        var areParentAndChild = known[i].Names(partner) || known[partner].Names(i);
        if (!areParentAndChild && Generations.AllowCouple(persons[i], persons[partner]))
            yield break;
        var detail = Messages.Recode.PartnersAgainstCodes(persons[i].Id, persons[partner].Id);
        yield return AgainstRoster(detail, persons, i, LinkColumnName.Partner, partner);
    }

    private static IEnumerable<RosterConflict> SpouseOfNobody(Person[] persons, KnownLinks known, int i)
    {
        if (!persons[i].IsHeadsPartner || HeadOf(persons, i) is not (>= 0 and var head))
            yield break;
        if (known[i].Partner != KnownLinks.Nobody && known[head].Partner != KnownLinks.Nobody)
            yield break;
        yield return AgainstRoster(
            Messages.Recode.SpouseWithoutLink(persons[i].Id),
            persons,
            i,
            LinkColumnName.Partner,
            head
        );
    }

    private static IEnumerable<RosterConflict> ParentAgainstRoster(Person[] persons, KnownLinks known, int i)
    {
        var (_, mother, father) = known[i];
        var areCouple = mother >= 0 && father >= 0 && known[mother].Partner == father;
        if (
            mother >= 0
            && WhyNoParent(persons[i], persons[mother], LinkColumnName.Mother, areCouple ? persons[father] : null)
                is { } ofMother
        )
        {
            yield return AgainstRoster(ofMother, persons, i, LinkColumnName.Mother);
        }
        if (
            father >= 0
            && WhyNoParent(persons[i], persons[father], LinkColumnName.Father, areCouple ? persons[mother] : null)
                is { } ofFather
        )
        {
            yield return AgainstRoster(ofFather, persons, i, LinkColumnName.Father);
        }
    }

    /// <summary>A step-parent, or the second of two mothers, may be named beside a partner who fits.</summary>
    private static Phrase? WhyNoParent(Person child, Person parent, LinkColumnName column, Person? namedPartner)
    {
        if (!parent.CanBeParentOf(child) && namedPartner?.CanBeParentOf(child) != true)
            return Messages.Recode.TooOldForParent(child.Id, child.Age, parent.Id, parent.Age);
        var otherSex = column == LinkColumnName.Mother ? Sexes.Male : Sexes.Female;
        if (parent.Sex == otherSex && namedPartner is null)
            return Messages.Recode.ParentOfOtherSex(child.Id, column.Code(), parent.Id);
        if (Generations.AllowParent(child, parent))
            return null;
        return Messages.Recode.ParentAgainstCodes(
            child.Id,
            child.Relationship.Code(),
            parent.Id,
            parent.Relationship.Code()
        );
    }

    /// <summary>The head's child, or a head whose parent is coded, with no parent in the links.</summary>
    private static IEnumerable<RosterConflict> ChildOfNeither(Person[] persons, KnownLinks known, int i)
    {
        var person = persons[i];
        if (known[i] is not { Mother: KnownLinks.Nobody, Father: KnownLinks.Nobody })
            yield break;
        var hasCodedParent =
            person.IsHead
            && persons.Any(other =>
                other.Relationship == Relationships.Parent && other.EconomicFamily == person.EconomicFamily
            );
        if (person.Relationship != Relationships.Child && !hasCodedParent)
            yield break;
        RosterFix byCodes = new(i, WithoutParents, Messages.Recode.FillInParent(person.Id));
        yield return Conflict(Messages.Recode.ChildWithoutLink(person.Id), Stand(persons, i), byCodes.AsRival());

        static Person WithoutParents(Person child) =>
            child with
            {
                Links = ReportedLinks.Unknown with { Partner = child.Links!.Partner },
            };
    }

    private static IEnumerable<RosterConflict> ParentsApart(
        Person[] persons,
        KnownLinks known,
        int i,
        FamilyDefinition definition
    )
    {
        var (partner, mother, father) = known[i];
        if (mother < 0 || father < 0 || partner >= 0 || !FamilyBuilder.CountsAsChild(persons[i], definition))
            yield break;
        if (known[mother].Partner is KnownLinks.NotKnown && known[father].Partner is KnownLinks.NotKnown)
            yield break;
        if (known[mother].Partner == father || known[father].Partner == mother)
            yield break;
        var detail = Messages.Recode.ParentsApart(persons[i].Id, persons[mother].Id, persons[father].Id);
        var withFather = Set(persons, i, LinkColumnName.Mother, ReportedLink.Nobody);
        yield return Conflict(
            detail,
            RosterFix.Advice(i, Messages.Recode.ChooseParent(persons[i].Id)),
            withFather.AsRival()
        );
    }

    private static int HeadOf(Person[] persons, int person)
    {
        for (var i = 0; i < persons.Length; i++)
        {
            if (persons[i].IsHead && persons[i].EconomicFamily == persons[person].EconomicFamily)
                return i;
        }

        return KnownLinks.Nobody;
    }

    private static RosterConflict Conflict(Phrase detail, params RosterFix[] fixes) =>
        new(ReviewCause.LinkConflict, detail, fixes);

    /// <summary>The link stands, or else it is forgotten, on both sides where it is a partner's.</summary>
    private static RosterConflict AgainstRoster(
        Phrase detail,
        Person[] persons,
        int i,
        LinkColumnName column,
        int? otherSide = null
    ) => Conflict(detail, Stand(persons, i), Forget(persons, i, column).AsRival() with { AlsoAt = otherSide });

    private static RosterFix Stand(Person[] persons, int i) =>
        RosterFix.Advice(i, Messages.Recode.MakeAgree(persons[i].Id));

    private static RosterFix Forget(Person[] persons, int i, LinkColumnName column) =>
        Set(persons, i, column, ReportedLink.Unknown);

    private static RosterFix Set(Person[] persons, int i, LinkColumnName column, ReportedLink link) =>
        new(
            i,
            person => person with { Links = (person.Links ?? ReportedLinks.Unknown).With(column, link) },
            Messages.Recode.CorrectLink(column.Code(), persons[i].Id)
        );
}
