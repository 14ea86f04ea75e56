namespace FamilyEstimates.Simulation;

/// <summary>
/// A census family under the 1976 definition, read from the true links. The head of a couple is the man.
/// </summary>
internal sealed record CensusFamily(Person Head, Person? Spouse, IReadOnlyList<Person> Children)
{
    public const string Couple = "couple";
    public const string MaleLoneParent = "male_lone_parent";
    public const string FemaleLoneParent = "female_lone_parent";

    public static IReadOnlyList<string> Types { get; } = [Couple, MaleLoneParent, FemaleLoneParent];

    public string Type =>
        Spouse is not null ? Couple
        : Head.Sex == Sex.Male ? MaleLoneParent
        : FemaleLoneParent;

    public IEnumerable<Person> Members => Spouse is null ? [Head, .. Children] : [Head, Spouse, .. Children];

    public bool ReceivesAllowance => Children.Any(child => child.IsMinor);

    public static IEnumerable<CensusFamily> In(Household household) =>
        household.Residents.Select(HeadedBy).OfType<CensusFamily>();

    public static CensusFamily? HeadedBy(Person person)
    {
        var partner = person.Partner;
        var mayBeHead = partner is null ? person.Children.Count > 0 : person.Sex == Sex.Male;
        if (!mayBeHead)
            return null;

        var children = person.Home.Members.FindAll(member =>
            member.IsFamilyChild && (member.ParentAtHome == person || member.ParentAtHome == partner)
        );
        return partner is null && children.Count == 0 ? null : new CensusFamily(person, partner, children);
    }
}
