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
        CheckYears(context);
        if (allowances.Transfers.Any(move => move.Origin == move.Destination && move.Count != 0))
        {
            context.Findings.Doubt(
                $"{allowances.TransfersFile}: transfers within one region move no family, and are left out.",
                $"{allowances.TransfersFile} : les transferts à l'intérieur d'une région ne déplacent aucune famille et sont écartés."
            );
        }
    }

    /// <summary>Census families for each allowance account, by region.</summary>
    public IReadOnlyDictionary<string, double> InflationRatios => ratios;

    public double In(int year, string region) => ExactSum.Of(Arrivals(year, region), move => move.Families);

    public double Out(int year, string region) => ExactSum.Of(Moves(departures, year, region), move => move.Families);

    public IEnumerable<(string Origin, double Families)> Arrivals(int year, string region) =>
        Moves(arrivals, year, region);

    private IEnumerable<(string Origin, double Families)> Moves(
        ILookup<(int, string), AllowanceTransfer> moves,
        int year,
        string region
    ) =>
        years
            .Parts(year, allowances.ByCalendarYear)
            .SelectMany(part =>
                moves[(part.Year, region)]
                    .Select(move =>
                        (move.Origin, move.Count * part.Share * ratios.GetValueOrDefault(move.Origin, double.NaN))
                    )
            );

    /// <summary>The ratio needs families and accounts of one date: the base census if it has accounts, else the nearest that does.</summary>
    private void MeasureRatios(FlowContext context)
    {
        var censuses = context.Inputs.Censuses.Select(count => count.Year).ToHashSet();
        var year = allowances
            .Accounts.Select(row => row.Year)
            .Where(censuses.Contains)
            .DefaultIfEmpty(context.Years.Census)
            .MinBy(year => (year > context.Years.Census, Math.Abs(year - context.Years.Census)));
        var families = context.Inputs.FamiliesAt(year);
        var accounts = allowances.Accounts.Where(row => row.Year == year).ToLookup(row => row.Region, row => row.Count);
        if (year != context.Years.Census)
        {
            context.Findings.Doubt(
                $"{allowances.AccountsFile} has no accounts for {context.Years.Census}, so families per account are those of {year}.",
                $"{allowances.AccountsFile} n'a pas de comptes pour {context.Years.Census} : le nombre de familles par compte est celui de {year}."
            );
        }

        foreach (var region in context.Regions)
        {
            var count = accounts[region].Sum();
            if (count == 0 || !families.TryGetValue(region, out var counted))
            {
                context.Findings.Refuse(
                    new(allowances.AccountsFile),
                    "region",
                    $"no accounts for {region} in {year}",
                    "accounts for every region at the census"
                );
                continue;
            }

            ratios[region] = counted / count;
            if (count > counted)
            {
                context.Findings.Doubt(
                    $"{allowances.AccountsFile}: {region} has more accounts than families. Check that these are not persons or children.",
                    $"{allowances.AccountsFile} : {region} a plus de comptes que de familles. Vérifiez qu'il ne s'agit pas de personnes ou d'enfants."
                );
            }
        }
    }

    private void CheckYears(FlowContext context)
    {
        var totals = allowances
            .Transfers.GroupBy(move => move.Year)
            .ToDictionary(year => year.Key, year => year.Sum(move => move.Count));
        foreach (var year in context.Years.Needed(allowances.ByCalendarYear))
        {
            if (!totals.ContainsKey(year))
            {
                context.Findings.Refuse(
                    new(allowances.TransfersFile),
                    CensusYears.ColumnName(allowances.ByCalendarYear),
                    $"no transfers for {year}",
                    "rows for every year; only an origin-destination pair may be left out"
                );
            }
        }

        var series = context
            .Years.Needed(allowances.ByCalendarYear)
            .Where(totals.ContainsKey)
            .Select(year => (year, totals[year]));
        SeriesCheck.Doubt(allowances.TransfersFile, "transfers", Regions.Total, series, context.Findings);
    }
}
