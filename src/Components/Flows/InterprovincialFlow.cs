using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// Families moving between regions. Only families with young children have an allowance account, so transfers are
/// inflated by families per account. The ratio is the origin's on both sides of a move, so the nation gains nothing.
/// </summary>
internal sealed class InterprovincialFlow
{
    private readonly Allowances allowances;
    private readonly CensusYears years;
    private readonly Dictionary<string, double> ratios = [];
    private readonly ILookup<(int, string), AllowanceTransfer> arrivals;
    private readonly ILookup<(int, string), AllowanceTransfer> departures;

    public InterprovincialFlow(Allowances allowances, FlowContext context)
    {
        this.allowances = allowances;
        years = context.Years;
        var moves = allowances.Transfers.Where(move => move.Origin != move.Destination).ToList();
        arrivals = moves.ToLookup(move => (move.Year, move.Destination));
        departures = moves.ToLookup(move => (move.Year, move.Origin));
        MeasureRatios(context);
        CheckYears(context.Findings);
        if (allowances.Transfers.Any(move => move.Origin == move.Destination && move.Count != 0))
        {
            context.Findings.Doubt(Messages.Flows.TransfersWithinRegion(allowances.TransfersFile));
        }
    }

    /// <summary>Census families for each allowance account, by region.</summary>
    public IReadOnlyDictionary<string, double> InflationRatios => ratios;

    public double In(int year, Region region) => ExactSum.Of(Arrivals(year, region), move => move.Families);

    public double Out(int year, Region region) => ExactSum.Of(Moves(departures, year, region), move => move.Families);

    public IEnumerable<(string Origin, double Families)> Arrivals(int year, Region region) =>
        Moves(arrivals, year, region);

    private IEnumerable<(string Origin, double Families)> Moves(
        ILookup<(int, string), AllowanceTransfer> moves,
        int year,
        Region region
    )
    {
        foreach (var part in years.Parts(year, allowances.ByCalendarYear))
        {
            foreach (var move in moves[(part.Year, region.Name)])
            {
                var familiesPerAccount = ratios.GetValueOrDefault(move.Origin, double.NaN);
                yield return (move.Origin, move.Count * part.Share * familiesPerAccount);
            }
        }
    }

    /// <summary>
    /// The ratio needs families and accounts of one date: the base census if it has accounts, else the nearest that
    /// does.
    /// </summary>
    private int YearOfRatios(ComponentInputs inputs)
    {
        var censuses = inputs.Censuses.Select(count => count.Year).ToHashSet();
        var candidates = allowances.Accounts.Select(row => row.Year).Where(censuses.Contains);
        return candidates
            .DefaultIfEmpty(years.Census)
            .MinBy(year => (year > years.Census, Math.Abs(year - years.Census)));
    }

    private void MeasureRatios(FlowContext context)
    {
        var file = allowances.AccountsFile;
        var year = YearOfRatios(context.Inputs);
        if (year != years.Census)
            context.Findings.Doubt(Messages.Flows.AccountsOfOtherYear(file, years.Census, year));

        var census = context.Inputs.FamiliesAt(year);
        var byRegion = allowances.Accounts.Where(row => row.Year == year).ToLookup(row => row.Region, row => row.Count);
        foreach (var region in context.Regions)
        {
            var accounts = byRegion[region.Name].Sum();
            if (accounts == 0 || !census.TryGetValue(region.Name, out var families))
            {
                var found = Messages.Flows.NoAccounts(region, year);
                context.Findings.Refuse(new(file), "region", found, Messages.Flows.AccountsForEveryRegion);
                continue;
            }

            ratios[region.Name] = families / accounts;
            if (accounts > families)
                context.Findings.Doubt(Messages.Flows.MoreAccountsThanFamilies(file, region));
        }
    }

    private void CheckYears(Findings findings)
    {
        var file = allowances.TransfersFile;
        var transfers = allowances.Transfers.ToLookup(move => move.Year, move => move.Count);
        var needed = years.Needed(allowances.ByCalendarYear).ToList();
        var column = CensusYears.ColumnName(allowances.ByCalendarYear);
        foreach (var year in needed.Where(year => !transfers.Contains(year)))
            findings.Refuse(new(file), column, Messages.Flows.NoTransfers(year), Messages.Flows.TransfersEveryYear);

        var series = needed.Where(transfers.Contains).Select(year => (year, transfers[year].Sum()));
        SeriesCheck.Doubt(file, Messages.Events.Transfers, Region.Total, series, findings);
    }
}
