namespace FamilyEstimates.LfsRecode;

/// <summary>A link to the person at another position of the household, and the rule that made it.</summary>
internal sealed record Link(int To, string Rule);

/// <summary>
/// Who is whose partner and child in one household. The rules make links; the definition then makes families of them.
/// </summary>
internal sealed class Kinship(Link?[] partners, Link?[] parents)
{
    public Kinship(int persons)
        : this(new Link?[persons], new Link?[persons]) { }

    public Link? PartnerOf(int person) => partners[person];

    public Link? ParentOf(int person) => parents[person];

    /// <summary>The earlier position of a person and a partner, by which their family is known.</summary>
    public int FirstOfCouple(int person) => Math.Min(person, partners[person]?.To ?? person);

    public void Couple(int one, int other, string rule)
    {
        partners[one] = new(other, rule);
        partners[other] = new(one, rule);
    }

    public void Child(int child, int parent, string rule) => parents[child] = new(parent, rule);

    public Kinship Copy() => new([.. partners], [.. parents]);
}
