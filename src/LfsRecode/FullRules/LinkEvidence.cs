using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>A possible link from one position to another, with its odds against there being no link.</summary>
internal readonly record struct Candidate(int From, int To, double Odds, LinkPrior Prior);

/// <summary>
/// Weighs a possible link: the odds of the two codes, times what ages, statuses, sexes and order say.
/// </summary>
internal static class LinkEvidence
{
    private static readonly LinkTable PartnerLinks = new("partner", mutual: true);
    private static readonly LinkTable ParentLinks = new("parent", mutual: false);
    private static readonly AgeCurve MothersAge = RecodeParameters.Curve("mother");
    private static readonly AgeCurve FathersAge = RecodeParameters.Curve("father");
    private static readonly AgeCurve CoupleGap = RecodeParameters.Curve("couple");
    private static readonly AgeCurve PartnersAge = RecodeParameters.Curve("partner_age");
    private static readonly AgeCurve ChildsAge = RecodeParameters.Curve("child_age");
    private static readonly double ListedTogether = RecodeParameters.Factor("listed_together");
    private static readonly double SameSex = RecodeParameters.Factor("same_sex");
    private static readonly double ParentInCouple = RecodeParameters.Factor("parent_in_couple");
    private static readonly (double Man, double Woman) NeverMarriedParent = (
        RecodeParameters.Factor("parent_never_married_man"),
        RecodeParameters.Factor("parent_never_married_woman")
    );
    private static readonly (double Man, double Woman) EverMarriedParent = (
        RecodeParameters.Factor("parent_ever_married_man"),
        RecodeParameters.Factor("parent_ever_married_woman")
    );
    private static readonly string[] StatusClasses = ["common_law", "free", "married", "widowed"];
    private static readonly double[][] StatusPairs =
    [
        .. StatusClasses.Select((_, status) => OddsWithEachStatus(status)),
    ];

    public static Candidate? AsPartners(IReadOnlyList<Person> persons, int first, int second)
    {
        var one = persons[first];
        var other = persons[second];
        if (PartnerLinks.Between(one.Relationship, other.Relationship) is not { } prior)
            return null;
        var (man, woman) = FamilyBuilder.HeadOfCouple(persons, first, second) == first ? (one, other) : (other, one);
        var odds =
            prior.Odds
            * Statuses(one, other)
            * (one.HasSameSexAs(other) ? SameSex : 1)
            * CoupleGap.Between(man.Age, woman.Age)
            * Math.Min(PartnersAge.At(one.Age), PartnersAge.At(other.Age))
            * Order(second == first + 1);
        return new(first, second, odds, prior);
    }

    public static Candidate? AsParent(IReadOnlyList<Person> persons, int child, int parent, int? parentsPartner)
    {
        if (child == parent)
            return null;
        if (ParentLinks.Between(persons[child].Relationship, persons[parent].Relationship) is not { } prior)
            return null;
        var partner = parentsPartner is { } position ? persons[position] : null;
        var parentsAge = AgeOfParents(persons[parent], partner, persons[child]);

        // Where the codes themselves leave little doubt, a grown child is as likely as a young one.
        var childsAge = prior.Odds >= 10 ? 1 : ChildsAge.At(persons[child].Age);
        var parenthood = Parenthood(persons[parent], inCouple: partner is not null);
        var followsParent =
            ListedAfter(persons, child, parent) || (parentsPartner is { } other && ListedAfter(persons, child, other));
        var order = followsParent ? ListedTogether : 1;
        return new(child, parent, prior.Odds * parentsAge * childsAge * parenthood * order, prior);
    }

    private static double[] OddsWithEachStatus(int status) =>
        [.. StatusClasses.Select((_, partners) => StatusOdds(status, partners))];

    private static double StatusOdds(int one, int other) =>
        RecodeParameters.Factor($"{StatusClasses[Math.Min(one, other)]}+{StatusClasses[Math.Max(one, other)]}");

    /// <summary>Of a couple, the woman's age tells more, unless only the man can be the parent.</summary>
    private static double AgeOfParents(Person parent, Person? partner, Person child)
    {
        var mothers = partner is { Sex: Sexes.Female } ? AgeAtBirth(partner, child) : 0;
        return mothers > 0 ? mothers : AgeAtBirth(parent, child);
    }

    private static double AgeAtBirth(Person parent, Person child) =>
        (parent.Sex == Sexes.Male ? FathersAge : MothersAge).Between(parent.Age, child.Age);

    private static double Parenthood(Person parent, bool inCouple)
    {
        if (inCouple)
            return ParentInCouple;
        var (man, woman) = parent.IsNeverMarried ? NeverMarriedParent : EverMarriedParent;
        return parent.Sex == Sexes.Male ? man : woman;
    }

    /// <summary>
    /// Whether only younger persons with the child's own code stand between the parent and the child.
    /// </summary>
    private static bool ListedAfter(IReadOnlyList<Person> persons, int child, int parent)
    {
        var before = child - 1;
        while (
            before > parent
            && persons[before].Relationship == persons[child].Relationship
            && !persons[before].CanBeParentOf(persons[child])
        )
        {
            before--;
        }

        return before == parent;
    }

    private static double Order(bool adjacent) => adjacent ? ListedTogether : 1 / ListedTogether;

    private static double Statuses(Person one, Person other)
    {
        return StatusPairs[Class(one)][Class(other)];

        static int Class(Person person) =>
            person.MaritalStatus switch
            {
                MaritalStatuses.CommonLaw => 0,
                MaritalStatuses.Married => 2,
                MaritalStatuses.Widowed => 3,
                _ => 1,
            };
    }
}
