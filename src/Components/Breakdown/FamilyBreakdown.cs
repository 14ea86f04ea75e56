using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>A category of the breakdown: a family type, or an age group of the head or of the spouse.</summary>
internal readonly record struct BreakdownCategory(FamilyType? Type, AgeGroup? HeadAge = null, AgeGroup? SpouseAge = null)
{
    public string Characteristic => Type is not null ? "family_type" : HeadAge is not null ? "head_age" : "spouse_age";

    public string Name => Type?.Code() ?? $"{HeadAge ?? SpouseAge}";

    public IReadOnlyList<Member> Members => Type is { } type ? [FamilyStock.HeadOf(type)] : HeadAge is null ? [Member.Wife] : FamilyStock.Heads;

    public AgeGroup Ages => HeadAge ?? SpouseAge ?? AgeGroup.All;
}

/// <summary>The component estimate by family type and, where the census gives them, by ages of head and spouse (the paper's sections 2.3 and 4).</summary>
internal sealed class FamilyBreakdown
{
    private const string AgesFile = "family_ages.csv";

    private readonly Dictionary<(int, string, BreakdownCategory), double> families = [];

    private FamilyBreakdown(IReadOnlyList<BreakdownCategory> categories) => Categories = categories;

    public IReadOnlyList<BreakdownCategory> Categories { get; }

    public double this[int year, string region, BreakdownCategory category] => families[(year, region, category)];

    /// <summary>Null unless the base census gives every region's families by type.</summary>
    public static FamilyBreakdown? Of(ComponentEstimate estimate, IReadOnlyList<FamilyAgeCount> ages, AssumedValues assumed)
    {
        var context = estimate.Model.Context;
        var types = context.Inputs.Censuses.Where(count => count.Year == estimate.CensusYear).ToLookup(count => count.Region);
        if (types.Any(region => region.Any(count => count.Type is null))) return null;
        var byAge = ages.Where(count => count.Year == estimate.CensusYear).ToLookup(count => (count.Region, count.Member));
        var groups = byAge.SelectMany(counts => counts).Select(count => count.Age).Distinct().OrderBy(group => group.From).ToList();
        if (groups.Zip(groups.Skip(1)).FirstOrDefault(pair => pair.First.Overlaps(pair.Second)) is var (one, other) && one != other)
            throw new InvalidInputException(new Fault(new(AgesFile), "age_group", $"{one} and {other}, which overlap", "the same groups for every region and type"));
        if (groups.Count > 0 && !groups[^1].IsOpen)
            throw new InvalidInputException(new Fault(new(AgesFile), "age_group", $"{groups[^1]} as the oldest group", "an open one, such as 65+, for families to age into"));

        // Any gap goes with the group above it, so that no family can age out of the table.
        groups = [.. groups.Select((group, i) => i == 0 ? new(Math.Min(group.From, AgeGroup.Adults.From), group.To) : new AgeGroup(groups[i - 1].To + 1, group.To))];
        FamilyBreakdown breakdown = new(
        [
            .. Enum.GetValues<FamilyType>().Select(type => new BreakdownCategory(type)),
            .. groups.Select(group => new BreakdownCategory(null, HeadAge: group)),
            .. groups.Select(group => new BreakdownCategory(null, SpouseAge: group)),
        ]);
        Allocation allocation = new(estimate.Model, assumed);
        var stocks = estimate.Regions.ToDictionary(region => region, region => Opening(types[region], byAge, allocation, context.Findings));
        context.Findings.ThrowIfFaulty();
        breakdown.Record(estimate.CensusYear, stocks, context.Findings);
        foreach (var year in estimate.Accounts.Where(account => account.Region != Regions.Total).GroupBy(account => account.Year))
            breakdown.Record(year.Key + 1, stocks = Step(year, stocks, allocation, estimate.Model.Interprovincial), context.Findings);
        return breakdown;
    }

    /// <summary>What a census counted in each category of a region. NaN where it does not give the category.</summary>
    public static Func<string, BreakdownCategory, double> Counted(IEnumerable<CensusCount> census, IEnumerable<FamilyAgeCount> ages)
    {
        var (types, byAge) = (census.ToLookup(count => count.Region), ages.ToLookup(count => count.Region));
        return (region, category) => region == Regions.Total ? types.Sum(one => InRegion(one.Key, category)) : InRegion(region, category);

        double InRegion(string region, BreakdownCategory category)
        {
            if (category.Type is not null) return types[region].Any(count => count.Type is null) ? double.NaN : types[region].Where(count => count.Type == category.Type).Sum(count => count.Families);
            var rows = byAge[region].Where(count => category.Members.Contains(count.Member) && count.Age.Overlaps(category.Ages)).ToList();
            return rows.Count > 0 && rows.TrueForAll(count => category.Ages.Contains(count.Age)) ? rows.Sum(count => count.Families) : double.NaN;
        }
    }

    private static FamilyStock Opening(IEnumerable<CensusCount> types, ILookup<(string, Member), FamilyAgeCount> byAge, Allocation allocation, Findings findings)
    {
        FamilyStock stock = new();
        foreach (var count in types.Where(count => count.Families > 0))
        {
            foreach (var member in count.Type == FamilyType.Couple ? [Member.Husband, Member.Wife] : new[] { FamilyStock.HeadOf(count.Type!.Value) })
            {
                var groups = byAge[(count.Region, member)].OrderBy(group => group.Age.From).ToList();
                var sum = groups.Sum(group => group.Families);
                if (byAge.Count > 0 && Math.Abs(sum - count.Families) > Math.Max(1, 0.02 * count.Families))
                    findings.Refuse(new(AgesFile), "families", $"{sum} for the {member.Code()} in {count.Region}, {count.Year}", $"the census's {count.Families}, apart from rounding");
                if (sum == 0) stock.Add(member, count.Families, allocation.AgesOfFamilies(AgeGroup.Adults));
                else groups.ForEach(group => stock.Add(member, group.Families * count.Families / sum, allocation.AgesOfFamilies(group.Age)));
            }
        }

        return stock;
    }

    private static Dictionary<string, FamilyStock> Step(
        IEnumerable<FamilyAccount> accounts, Dictionary<string, FamilyStock> stocks, Allocation allocation, InterprovincialFlow? moves)
    {
        var movers = moves is null ? [] : stocks.ToDictionary(region => region.Key, region => allocation.Mover(region.Value));
        return accounts.ToDictionary(account => account.Region, account =>
        {
            var change = allocation.Change(account, stocks[account.Region]);
            if (moves is not null)
            {
                change.Add(movers[account.Region], account.Flows.InterprovincialOut);
                foreach (var (origin, families) in moves.Arrivals(account.Year, account.Region).OrderBy(move => move.Origin, StringComparer.Ordinal)) change.Add(movers[origin], families);
            }

            return stocks[account.Region].Aged(change);
        });
    }

    private void Record(int year, Dictionary<string, FamilyStock> stocks, Findings findings)
    {
        foreach (var category in Categories)
        {
            foreach (var (region, stock) in stocks)
            {
                if ((families[(year, region, category)] = category.Members.Sum(member => stock.Count(member, category.Ages))) >= 0) continue;
                findings.Doubt(
                    $"The breakdown falls below zero for {category.Characteristic} {category.Name} in {region}: its allocation rules do not suit that region.",
                    $"La ventilation devient négative pour {category.Characteristic} {category.Name} ({region}) : ses règles de répartition ne conviennent pas à cette région.");
            }

            families[(year, Regions.Total, category)] = ExactSum.Of(stocks.Keys, region => families[(year, region, category)]);
        }
    }
}
