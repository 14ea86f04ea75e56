using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>The reported links of a household as positions. What they leave open is for the rules to weigh.</summary>
internal sealed class KnownLinks
{
    public const int Nobody = -1;
    public const int NotKnown = -2;

    /// <summary>A number that no one else in the household has.</summary>
    public const int NoSuchPerson = -3;

    private static readonly KnownLinks None = new([]);

    private readonly Positions[] links;

    private KnownLinks(Positions[] links) => this.links = links;

    public Positions this[int person] => links.Length == 0 ? new(NotKnown, NotKnown, NotKnown) : links[person];

    public static KnownLinks Of(Person[] persons)
    {
        if (persons[0].Links is null)
            return None;
        var links = new Positions[persons.Length];
        for (var i = 0; i < links.Length; i++)
        {
            var reported = persons[i].Links ?? ReportedLinks.Unknown;
            links[i] = new(Find(reported.Partner, i), Find(reported.Mother, i), Find(reported.Father, i));

            // A stepchild's own parent may have left, and the step-parent is in no column.
            if (persons[i].Relationship == Relationships.Stepchild && links[i].Parent < 0)
                links[i] = links[i] with { Mother = NotKnown, Father = NotKnown };
        }

        return new(links);

        int Find(ReportedLink link, int owner)
        {
            if (link.Person is null)
                return link.IsKnown ? Nobody : NotKnown;
            for (var i = 0; i < persons.Length; i++)
            {
                if (link.Names(persons[i]))
                    return i == owner ? NoSuchPerson : i;
            }

            return link.IsZero ? Nobody : NoSuchPerson;
        }
    }

    /// <summary>Whether the links leave the rules nothing to fill.</summary>
    public bool AreComplete() =>
        links.Length > 0 && Enumerable.Range(0, links.Length).All(i => !MayHaveAnyPartner(i) && !MayHaveAnyParent(i));

    public bool MayHaveAnyPartner(int person) => this[person].Partner == NotKnown;

    public bool MayHaveAnyParent(int child) =>
        this[child] is { Parent: < 0 } own && (own.Mother == NotKnown || own.Father == NotKnown);

    /// <summary>A child whose mother is known to live elsewhere is no lone woman's, and likewise for a father.</summary>
    public bool MayBeChildOf(int child, Person adult, bool isInCouple)
    {
        if (links.Length == 0 || isInCouple)
            return true;
        return adult.Sex switch
        {
            Sexes.Male => links[child].Father == NotKnown,
            Sexes.Female => links[child].Mother == NotKnown,
            _ => true,
        };
    }

    /// <summary>The links that are reported. A child's two parents are a couple, unless they are known not to be.</summary>
    public Kinship ToKinship(Person[] persons)
    {
        Kinship kinship = new(persons.Length);
        for (var i = 0; i < links.Length; i++)
        {
            if (links[i].Partner >= 0)
                Couple(i, links[i].Partner);
            if (links[i].Parent >= 0)
                kinship.Child(i, links[i].Parent, ParentRule(persons[i], persons[links[i].Parent]));
        }

        foreach (var (_, mother, father) in links)
        {
            if (
                mother >= 0
                && father >= 0
                && mother != father
                && MayHaveAnyPartner(mother)
                && MayHaveAnyPartner(father)
            )
            {
                Couple(mother, father);
            }
        }

        return kinship;

        void Couple(int one, int other)
        {
            if (kinship.PartnerOf(one) is null && kinship.PartnerOf(other) is null)
                kinship.Couple(one, other, PartnerRule(persons[one], persons[other]));
        }
    }

    private static string PartnerRule(Person one, Person other) =>
        (one.IsHead && other.IsHeadsPartner) || (other.IsHead && one.IsHeadsPartner)
            ? RuleNames.HeadAndPartner
            : RuleNames.ReportedPartner;

    private static string ParentRule(Person child, Person parent) =>
        child.IsHeadsChild && (parent.IsHead || parent.IsHeadsPartner)
            ? RuleNames.HeadAndChild
            : RuleNames.ReportedParent;

    /// <summary>One person's three links, each a position or one of the marks above.</summary>
    internal readonly record struct Positions(int Partner, int Mother, int Father)
    {
        /// <summary>The mother, or failing her the father.</summary>
        public int Parent => Mother >= 0 ? Mother : Father;

        public bool Names(int parent) => Mother == parent || Father == parent;

        public int In(LinkColumnName column) =>
            column switch
            {
                LinkColumnName.Partner => Partner,
                LinkColumnName.Mother => Mother,
                LinkColumnName.Father => Father,
            };
    }
}
