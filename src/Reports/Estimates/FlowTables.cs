using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

internal sealed record FlowColumn(Phrase Label, Func<FamilyFlows, double> Value, bool IsBetweenRegions = false);

/// <summary>The flows as reports and workbooks list them.</summary>
internal static class FlowTables
{
    /// <summary>The flows that an estimate has. One that it leaves out is not shown as zero.</summary>
    public static List<FlowColumn> Of(ComponentEstimate estimate)
    {
        var model = estimate.Model;
        List<FlowColumn> columns = [];
        if (model.Marriages is not null)
            columns.Add(new(Messages.Label.Marriages, flows => flows.Marriages));
        if (model.Divorces is not null)
            columns.Add(new(Messages.Label.Divorces, flows => flows.Divorces));
        if (model.Deaths is not null)
            columns.Add(new(Messages.Label.Deaths, flows => flows.Deaths));
        if (model.Immigration is not null)
            columns.Add(new(Messages.Label.Immigration, flows => flows.Immigration));
        if (model.Emigration is not null)
            columns.Add(new(Messages.Label.Emigration, flows => flows.Emigration));
        if (model.Interprovincial is not null)
        {
            columns.Add(
                new(Messages.Label.InterprovincialIn, flows => flows.InterprovincialIn, IsBetweenRegions: true)
            );
            columns.Add(
                new(Messages.Label.InterprovincialOut, flows => flows.InterprovincialOut, IsBetweenRegions: true)
            );
        }

        if (estimate.Accounts.Any(account => account.Flows.Unregistered != 0))
            columns.Add(new(Messages.Label.Unregistered, flows => flows.Unregistered));
        return columns;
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
