using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>Whose age a count of families is by. A couple is counted twice, once by each spouse.</summary>
internal enum Member
{
    Husband,
    Wife,
    LoneFather,
    LoneMother,
}

/// <summary>Families of a census, by the age group of one member.</summary>
internal sealed record FamilyAgeCount(int Year, string Region, Member Member, AgeGroup Age, double Families);

/// <summary>A region's families by type and by single year of age, or a change to them.</summary>
internal sealed class FamilyStock
{
    /// <summary>The last age is open-ended.</summary>
    public const int Oldest = 100;

    private readonly double[][] counts = [.. Members.Select(_ => new double[Oldest + 1])];

    public static IReadOnlyList<Member> Members { get; } = Enum.GetValues<Member>();

    public static IReadOnlyList<Member> Heads { get; } = [Member.Husband, Member.LoneFather, Member.LoneMother];

    public double Families => Heads.Sum(head => this[head].Sum());

    public double[] this[Member member] => counts[(int)member];

    public static Member HeadOf(FamilyType type) => Heads[(int)type];

    /// <summary>
    /// Shares by single age that add up to 1: the weights within a group. Where they are all nil, the next weights, or
    /// else even ones.
    /// </summary>
    public static double[] Spread(AgeGroup group, params ReadOnlySpan<double[]> weights)
    {
        var from = Math.Clamp(group.From, group.To < AgeGroup.Adults.From ? 0 : AgeGroup.Adults.From, Oldest);
        var to = Math.Min(group.To, Oldest);
        var shares = new double[Oldest + 1];
        var sum = 0.0;
        for (var choice = 0; sum == 0; choice++)
        {
            for (var age = from; age <= to; age++)
            {
                shares[age] = choice < weights.Length ? Math.Max(weights[choice][age], 0) : 1;
                sum += shares[age];
            }
        }

        for (var age = from; age <= to; age++)
            shares[age] /= sum;
        return shares;
    }

    public double Count(Member member, AgeGroup ages) =>
        this[member][Math.Min(ages.From, Oldest)..(Math.Min(ages.To, Oldest) + 1)].Sum();

    /// <summary>Adds families whose ages have these shares, moved up or down by some years.</summary>
    public void Add(Member member, double families, double[] shares, int olderBy = 0)
    {
        var ages = this[member];
        for (var age = 0; age <= Oldest; age++)
        {
            if (shares[age] != 0)
                ages[Math.Clamp(age + olderBy, AgeGroup.Adults.From, Oldest)] += families * shares[age];
        }
    }

    public void Add(FamilyStock other, double times = 1)
    {
        foreach (var member in Members)
            Add(member, times, other[member]);
    }

    /// <summary>
    /// The families a year on. The year's events fall on average in its middle, so half of those they touch have had a
    /// birthday.
    /// </summary>
    public FamilyStock Aged(FamilyStock change)
    {
        FamilyStock next = new();
        foreach (var member in Members)
        {
            next.Add(member, 1, this[member], olderBy: 1);
            next.Add(member, 0.5, change[member]);
            next.Add(member, 0.5, change[member], olderBy: 1);
        }

        return next;
    }
}
