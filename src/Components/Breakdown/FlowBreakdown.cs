using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// Allocates the flows of the component method to family types and ages (the paper's sections 2.3 and 4).
/// </summary>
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
        var stocks = estimate.Regions.ToDictionary(
            region => region,
            region => Opening(census, new(region), allocation)
        );
        Record(breakdown, estimate, estimate.CensusYear, stocks);
        estimate.Findings.ThrowIfFaulty();
        var regional = estimate.Accounts.Where(account => account.Region != Regions.Total);
        foreach (var year in regional.GroupBy(account => account.Year))
        {
            stocks = Step(year, stocks, allocation, estimate.Model.Interprovincial);
            Record(breakdown, estimate, year.Key + 1, stocks);
        }

        return breakdown;
    }

    private static FamilyStock Opening(CensusDetail census, Region region, Allocation allocation)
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
                    continue;
                }

                foreach (var group in groups)
                    stock.Add(member, group.Families * count.Families / sum, allocation.AgesOfFamilies(group.Age));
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
        Dictionary<string, FamilyStock> next = [];
        foreach (var account in accounts)
        {
            var stock = stocks[account.Region];
            var change = allocation.Change(account, stock);
            if (moves is not null)
            {
                change.Add(movers[account.Region], account.Flows.InterprovincialOut);
                var arrivals = moves.Arrivals(account.Year, new(account.Region));
                foreach (var (origin, families) in arrivals.OrderBy(move => move.Origin, StringComparer.Ordinal))
                    change.Add(movers[origin], families);
            }

            next[account.Region] = stock.Aged(change);
        }

        return next;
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
                estimate.Findings.Doubt(Messages.Breakdown.BelowZero(category.Characteristic, category.Name, region));
            }
        }
    }
}
