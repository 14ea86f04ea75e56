using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>What one census says of the types and ages of families.</summary>
internal sealed class CensusDetail
{
    private const string AgesFile = "family_ages.csv";

    private readonly ILookup<string, CensusCount> types;
    private readonly ILookup<string, FamilyAgeCount> ages;
    private readonly Lazy<List<BreakdownCategory>> categories;

    public CensusDetail(int year, IEnumerable<CensusCount> censuses, IEnumerable<FamilyAgeCount> familyAges)
    {
        Year = year;
        types = censuses.Where(count => count.Year == year).ToLookup(count => count.Region);
        ages = familyAges.Where(count => count.Year == year).ToLookup(count => count.Region);
        categories = new(ListCategories);
    }

    public int Year { get; }

    /// <summary>Whether every region's families are given by type.</summary>
    public bool HasTypes => types.Count > 0 && types.All(region => region.All(count => count.Type is not null));

    public IReadOnlyList<BreakdownCategory> Categories => categories.Value;

    public static IReadOnlyList<Member> MembersOf(FamilyType type) =>
        type == FamilyType.Couple ? [Member.Husband, Member.Wife] : [FamilyStock.HeadOf(type)];

    public IEnumerable<CensusCount> Types(string region) => types[region];

    public List<FamilyAgeCount> Ages(string region, Member member) =>
        [.. ages[region].Where(count => count.Member == member).OrderBy(count => count.Age.From)];

    /// <summary>NaN for a region that the census lacks.</summary>
    public double Families(string region) =>
        region == Regions.Total && types.Count > 0 ? types.Sum(one => Families(one.Key))
        : types.Contains(region) ? ExactSum.Of(types[region], count => count.Families)
        : double.NaN;

    /// <summary>NaN where the census does not give the category.</summary>
    public double Families(string region, BreakdownCategory category)
    {
        if (region == Regions.Total && types.Count > 0)
            return types.Sum(one => Families(one.Key, category));
        if (!types.Contains(region))
            return double.NaN;
        if (category.Type is { } type)
        {
            return types[region].Any(count => count.Type is null)
                ? double.NaN
                : types[region].Where(count => count.Type == type).Sum(count => count.Families);
        }

        var rows = ages[region]
            .Where(count => category.Members.Contains(count.Member) && count.Age.Overlaps(category.Ages))
            .ToList();
        return rows.Count > 0 && rows.TrueForAll(count => category.Ages.Contains(count.Age))
            ? rows.Sum(count => count.Families)
            : double.NaN;
    }

    public double Share(string region, BreakdownCategory category) => Families(region, category) / Families(region);

    /// <summary>Refuses ages that do not add up to their type's families.</summary>
    public void CheckAges(Findings findings)
    {
        if (ages.Count == 0)
            return;
        foreach (var count in types.SelectMany(region => region).Where(count => count.Families > 0))
        {
            foreach (var member in MembersOf(count.Type!.Value))
            {
                var sum = Ages(count.Region, member).Sum(group => group.Families);
                if (Math.Abs(sum - count.Families) <= Math.Max(1, 0.02 * count.Families))
                    continue;
                findings.Refuse(
                    new(AgesFile),
                    "families",
                    $"{sum} for the {member.Code()} in {count.Region}, {count.Year}",
                    $"the census's {count.Families}, apart from rounding"
                );
            }
        }
    }

    private List<BreakdownCategory> ListCategories()
    {
        var groups = ages.SelectMany(counts => counts)
            .Select(count => count.Age)
            .Distinct()
            .OrderBy(group => group.From)
            .ToList();
        if (
            groups.Zip(groups.Skip(1)).FirstOrDefault(pair => pair.First.Overlaps(pair.Second)) is var (one, other)
            && one != other
        )
        {
            throw new InvalidInputException(
                new Fault(
                    new(AgesFile),
                    "age_group",
                    $"{one} and {other}, which overlap",
                    "the same groups for every region and type"
                )
            );
        }

        if (groups.Count > 0 && !groups[^1].IsOpen)
        {
            throw new InvalidInputException(
                new Fault(
                    new(AgesFile),
                    "age_group",
                    $"{groups[^1]} as the oldest group",
                    "an open one, such as 65+, for families to age into"
                )
            );
        }

        // Any gap goes with the group above it, so that no family can age out of the table.
        var adjoining = groups
            .Select(
                (group, i) =>
                    new AgeGroup(i == 0 ? Math.Min(group.From, AgeGroup.Adults.From) : groups[i - 1].To + 1, group.To)
            )
            .ToList();
        return
        [
            .. Enum.GetValues<FamilyType>().Select(type => new BreakdownCategory(type)),
            .. adjoining.Select(group => new BreakdownCategory(null, HeadAge: group)),
            .. adjoining.Select(group => new BreakdownCategory(null, SpouseAge: group)),
        ];
    }
}
