using FamilyEstimates.Components;

namespace FamilyEstimates.Reports;

/// <summary>The flows as reports and workbooks list them.</summary>
internal static class FlowTables
{
    private static readonly (string Code, Func<FamilyFlows, double> Value)[] Flows =
    [
        ("marriages", flows => flows.Marriages),
        ("divorces", flows => flows.Divorces),
        ("deaths", flows => flows.Deaths),
        ("immigration", flows => flows.Immigration),
        ("emigration", flows => flows.Emigration),
        ("interprovincial_in", flows => flows.InterprovincialIn),
        ("interprovincial_out", flows => flows.InterprovincialOut),
        ("unregistered", flows => flows.Unregistered),
    ];

    /// <summary>The flows that an estimate has. One that it leaves out is not shown as zero.</summary>
    public static List<(string Code, Func<FamilyFlows, double> Value)> Of(ComponentEstimate estimate)
    {
        var model = estimate.Model;
        object?[] sources =
        [
            model.Marriages,
            model.Divorces,
            model.Deaths,
            model.Immigration,
            model.Emigration,
            model.Interprovincial,
            model.Interprovincial,
        ];
        return
        [
            .. Flows.Where(
                (flow, i) =>
                    i < sources.Length
                        ? sources[i] is not null
                        : estimate.Accounts.Any(account => flow.Value(account.Flows) != 0)
            ),
        ];
    }

    /// <summary>Each region's flows over the whole period, and then the total's.</summary>
    public static List<FamilyAccount> OverPeriod(ComponentEstimate estimate)
    {
        var byRegion = estimate.Accounts.ToLookup(account => account.Region, account => account.Flows);
        return
        [
            .. estimate.RegionsAndTotal.Select(region => new FamilyAccount(
                estimate.CensusYear,
                region,
                estimate.Families(estimate.CensusYear, region),
                FamilyFlows.Sum([.. byRegion[region]])
            )),
        ];
    }
}
