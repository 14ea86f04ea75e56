using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>Allocates the flows of the component method to family types and ages (the paper's sections 2.3 and 4).</summary>
internal static class FlowBreakdown
{
    /// <summary>Null unless the base census gives every region's families by type.</summary>
    public static FamilyBreakdown? Of(
        ComponentEstimate estimate,
        IReadOnlyList<FamilyAgeCount> ages,
        AssumedValues assumed
    )
    {
        CensusDetail census = new(estimate.CensusYear, estimate.Model.Context.Inputs.Censuses, ages);
        if (!census.HasTypes)
            return null;
        census.CheckAges(estimate.Findings);

        FamilyBreakdown breakdown = new(census, followsFlows: true);
        Allocation allocation = new(estimate.Model, assumed);
        var stocks = estimate.Regions.ToDictionary(region => region, region => Opening(census, region, allocation));
        Record(breakdown, estimate, estimate.CensusYear, stocks);
        estimate.Findings.ThrowIfFaulty();
        foreach (
            var year in estimate
                .Accounts.Where(account => account.Region != Regions.Total)
                .GroupBy(account => account.Year)
        )
        {
            stocks = Step(year, stocks, allocation, estimate.Model.Interprovincial);
            Record(breakdown, estimate, year.Key + 1, stocks);
        }

        return breakdown;
    }

    private static FamilyStock Opening(CensusDetail census, string region, Allocation allocation)
    {
        FamilyStock stock = new();
        foreach (var count in census.Types(region).Where(count => count.Families > 0))
        {
            foreach (var member in CensusDetail.MembersOf(count.Type!.Value))
            {
                var groups = census.Ages(region, member);
                var sum = groups.Sum(group => group.Families);
                if (sum == 0)
                {
                    stock.Add(member, count.Families, allocation.AgesOfFamilies(AgeGroup.Adults));
                }
                else
                {
                    groups.ForEach(group =>
                        stock.Add(member, group.Families * count.Families / sum, allocation.AgesOfFamilies(group.Age))
                    );
                }
            }
        }

        return stock;
    }

    private static Dictionary<string, FamilyStock> Step(
        IEnumerable<FamilyAccount> accounts,
        Dictionary<string, FamilyStock> stocks,
        Allocation allocation,
        InterprovincialFlow? moves
    )
    {
        var movers = moves is null
            ? []
            : stocks.ToDictionary(region => region.Key, region => allocation.Mover(region.Value));
        return accounts.ToDictionary(
            account => account.Region,
            account =>
            {
                var change = allocation.Change(account, stocks[account.Region]);
                if (moves is not null)
                {
                    change.Add(movers[account.Region], account.Flows.InterprovincialOut);
                    foreach (
                        var (origin, families) in moves
                            .Arrivals(account.Year, account.Region)
                            .OrderBy(move => move.Origin, StringComparer.Ordinal)
                    )
                    {
                        change.Add(movers[origin], families);
                    }
                }

                return stocks[account.Region].Aged(change);
            }
        );
    }

    private static void Record(
        FamilyBreakdown breakdown,
        ComponentEstimate estimate,
        int year,
        Dictionary<string, FamilyStock> stocks
    )
    {
        foreach (var category in breakdown.Categories)
        {
            breakdown.Record(year, category, estimate.Regions, region =>
                category.Members.Sum(member => stocks[region].Count(member, category.Ages))
            );
            foreach (var region in estimate.Regions.Where(region => breakdown[year, region, category] < 0))
            {
                estimate.Findings.Doubt(
                    $"The breakdown falls below zero for {category.Characteristic} {category.Name} in {region}: its allocation rules do not suit that region.",
                    $"La ventilation devient négative pour {category.Characteristic} {category.Name} ({region}) : ses règles de répartition ne conviennent pas à cette région."
                );
            }
        }
    }
}
