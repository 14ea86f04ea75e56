using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>What one census says of the types and ages of families.</summary>
internal sealed class CensusDetail
{
    private const string AgesFile = "family_ages.csv";

    private readonly ILookup<Region, CensusCount> types;
    private readonly ILookup<Region, FamilyAgeCount> ages;
    private readonly Lazy<List<BreakdownCategory>> categories;

    public CensusDetail(int year, IEnumerable<CensusCount> censuses, IEnumerable<FamilyAgeCount> familyAges)
    {
        Year = year;
        types = censuses.Where(count => count.Year == year).ToLookup(count => new Region(count.Region));
        ages = familyAges.Where(count => count.Year == year).ToLookup(count => new Region(count.Region));
        categories = new(ListCategories);
    }

    public int Year { get; }

    /// <summary>Whether every region's families are given by type.</summary>
    public bool HasTypes => types.Count > 0 && types.All(region => region.All(count => count.Type is not null));

    public IReadOnlyList<BreakdownCategory> Categories => categories.Value;

    public static IReadOnlyList<Member> MembersOf(FamilyType type) =>
        type == FamilyType.Couple ? [Member.Husband, Member.Wife] : [FamilyStock.HeadOf(type)];

    public IEnumerable<CensusCount> Types(Region region) => types[region];

    public List<FamilyAgeCount> Ages(Region region, Member member) =>
        [.. ages[region].Where(count => count.Member == member).OrderBy(count => count.Age.From)];

    /// <summary>NaN for a region that the census lacks.</summary>
    public double Families(Region region)
    {
        if (region.IsTotal && types.Count > 0)
            return types.Sum(part => Families(part.Key));
        return types.Contains(region) ? ExactSum.Of(types[region], count => count.Families) : double.NaN;
    }

    /// <summary>NaN where the census does not give the category.</summary>
    public double Families(Region region, BreakdownCategory category)
    {
        if (region.IsTotal && types.Count > 0)
            return types.Sum(part => Families(part.Key, category));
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

    public double Share(Region region, BreakdownCategory category) => Families(region, category) / Families(region);

    /// <summary>Refuses ages that do not add up to their type's families.</summary>
    public void CheckAges(Findings findings)
    {
        if (ages.Count == 0)
            return;
        foreach (var count in types.SelectMany(region => region).Where(count => count.Families > 0))
        {
            foreach (var member in MembersOf(count.Type!.Value))
            {
                var sum = Ages(new(count.Region), member).Sum(group => group.Families);
                if (Math.Abs(sum - count.Families) <= Math.Max(1, 0.02 * count.Families))
                    continue;
                findings.Refuse(
                    new(AgesFile),
                    "families",
                    Messages.Breakdown.SumOfAges(sum, member.Code(), count.Region, count.Year),
                    Messages.Breakdown.AsCensusCounts(count.Families)
                );
            }
        }
    }

    private static InvalidInputException BadAges(Phrase found, Phrase expected) =>
        new(new Fault(new(AgesFile), "age_group", found, expected));

    /// <summary>Any gap goes with the group above it, so that no family can age out of the table.</summary>
    private static List<AgeGroup> Adjoining(List<AgeGroup> groups)
    {
        List<AgeGroup> adjoining = [];
        foreach (var group in groups)
        {
            var from = adjoining is [.., var younger] ? younger.To + 1 : Math.Min(group.From, AgeGroup.Adults.From);
            adjoining.Add(new(from, group.To));
        }

        return adjoining;
    }

    private List<AgeGroup> AgeGroups()
    {
        var given = ages.SelectMany(counts => counts).Select(count => count.Age);
        var groups = given.Distinct().OrderBy(group => group.From).ToList();
        foreach (var (younger, older) in groups.Zip(groups.Skip(1)))
        {
            if (younger.Overlaps(older))
                throw BadAges(Messages.Breakdown.AgesOverlap(younger, older), Messages.Breakdown.SameAgeGroups);
        }

        if (groups is [.., { IsOpen: false } oldest])
            throw BadAges(Messages.Breakdown.OldestGroupClosed(oldest), Messages.Breakdown.OpenOldestGroup);
        return groups;
    }

    private List<BreakdownCategory> ListCategories()
    {
        var groups = Adjoining(AgeGroups());
        return
        [
            .. Enum.GetValues<FamilyType>().Select(type => new BreakdownCategory(type)),
            .. groups.Select(group => new BreakdownCategory(null, HeadAge: group)),
            .. groups.Select(group => new BreakdownCategory(null, SpouseAge: group)),
        ];
    }
}
