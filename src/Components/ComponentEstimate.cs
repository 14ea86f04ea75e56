using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>A census count carried forward, year by year and region by region.</summary>
public sealed class ComponentEstimate
{
    private readonly Dictionary<(int, string), double> stocks = [];

    internal ComponentEstimate(FlowModel model, Func<int, Region, FamilyFlows> flows)
    {
        Model = model;
        Regions = [.. model.Context.Regions.Select(region => region.Name)];
        foreach (var region in Regions)
            stocks[(CensusYear, region)] = model.Context.CensusFamilies[region];
        stocks[(CensusYear, Domain.Regions.Total)] = ExactSum.Of(model.Context.CensusFamilies.Values);

        List<FamilyAccount> accounts = [];
        foreach (var year in Period.Flows)
        {
            foreach (var account in AccountsOf(year, flows))
            {
                accounts.Add(account);
                stocks[(year + 1, account.Region)] = account.Closing;
            }
        }

        Accounts = accounts;
    }

    /// <summary>The year of the census that the estimate starts from.</summary>
    public int CensusYear => Model.Context.Years.Census;

    /// <summary>The year of the last estimate.</summary>
    public int LastYear => Model.Context.Years.Last;

    /// <summary>The regions, without their total.</summary>
    public IReadOnlyList<string> Regions { get; }

    /// <summary>For each year, every region's account and then their total.</summary>
    public IReadOnlyList<FamilyAccount> Accounts { get; }

    /// <summary>The net formation probabilities that were applied to marriages.</summary>
    public IReadOnlyList<MarriageFormation> MarriageFormation => Model.Marriages?.Formation ?? [];

    /// <summary>Census families for each allowance account, by region.</summary>
    public IReadOnlyDictionary<string, double> InflationRatios =>
        Model.Interprovincial?.InflationRatios ?? new Dictionary<string, double>();

    /// <summary>What looks odd in the inputs without being impossible.</summary>
    public IReadOnlyList<Phrase> Warnings => Model.Context.Findings.Doubts;

    internal FlowModel Model { get; }

    internal CensusYears Period => Model.Context.Years;

    internal Findings Findings => Model.Context.Findings;

    internal IEnumerable<int> Years => Enumerable.Range(CensusYear, LastYear - CensusYear + 1);

    internal IEnumerable<string> RegionsAndTotal => Regions.Append(Domain.Regions.Total);

    /// <summary>
    /// The same estimate with one more flow: each region's yearly rate times its opening families as estimated here.
    /// </summary>
    internal ComponentEstimate Corrected(IReadOnlyDictionary<string, double> rates)
    {
        var plain = Accounts.ToDictionary(account => (account.Year, account.Region));
        return new(Model, (year, region) =>
        {
            var account = plain[(year, region.Name)];
            return account.Flows with { Unregistered = rates[region.Name] * account.Opening };
        });
    }

    /// <summary>Families on the reference date of a year.</summary>
    public double Families(int year, string region = Domain.Regions.Total) =>
        stocks[(year, Require.Name(region, nameof(region)))];

    private List<FamilyAccount> AccountsOf(int year, Func<int, Region, FamilyFlows> flows)
    {
        var regional = Model.Context.Regions.Select(region => Account(region, flows(year, region))).ToList();
        var total = FamilyFlows.Sum(regional.ConvertAll(account => account.Flows));
        return [.. regional, Account(Region.Total, total)];

        FamilyAccount Account(Region region, FamilyFlows own) =>
            new(year, region.Name, stocks[(year, region.Name)], own);
    }
}
