using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// The annex of the 1979 paper: the chance that each spouse already heads a family, from lone-parent rates, the table
/// of who marries whom, and the marriages of the first year. Lone parents are taken to marry as often as other people.
/// </summary>
internal sealed class MarriageAnnex
{
    private static readonly MaritalStatuses[] Classes = [MaritalStatuses.Single, MaritalStatuses.WidowedOrDivorced];

    private readonly EventSeries marriages;
    private readonly ProbabilityLookup loneParentRates;
    private readonly ILookup<string?, MarriagePair> pairs;
    private readonly FlowContext context;
    private readonly Dictionary<(Region, Sexes, MaritalStatuses), double> spouseRates = [];
    private readonly Dictionary<(Sexes, MaritalStatuses), double> pooledRates = [];
    private readonly string pairsFile;

    public MarriageAnnex(
        EventSeries marriages,
        ProbabilityLookup loneParentRates,
        IReadOnlyList<MarriagePair> pairs,
        FlowContext context
    )
    {
        this.marriages = marriages;
        this.loneParentRates = loneParentRates;
        this.context = context;
        this.pairs = pairs.ToLookup(pair => pair.Region);
        pairsFile = (pairs.Count > 0 ? pairs[0].Source.File : null) ?? "marriage_pairs.csv";
        foreach (var pair in pairs)
        {
            ClassOf(pair.WifeStatus, pair.Source, "wife_status");
            ClassOf(pair.HusbandStatus, pair.Source, "husband_status");
        }
    }

    /// <summary>The four cases of a group of brides or grooms, or null after a fault.</summary>
    public MarriageCases? CasesOf(EventCount marrying, Region region)
    {
        var sex = marrying.Persons.Sex;
        if (sex == Sexes.All)
            context.Findings.Refuse(marrying.Source, "sex", Messages.Flows.BothSexes, Messages.Flows.SexOrShares);
        if (ClassOf(marrying.Persons.Status, marrying.Source, "marital_status") is not { } status || sex == Sexes.All)
            return null;

        if (!spouseRates.TryGetValue((region, sex, status), out var spouseRate))
        {
            spouseRate = SpouseLoneParentRate(region, sex, status);
            spouseRates[(region, sex, status)] = spouseRate;
        }

        var ownRate = loneParentRates.ProbabilityOf(marrying)?.Value ?? double.NaN;
        return new(new Unchecked(ownRate), new Unchecked(spouseRate));
    }

    public static MaritalStatuses? ClassOf(MaritalStatuses status)
    {
        var found = Array.Find(Classes, group => group.HasFlag(status));
        return found == MaritalStatuses.Unknown ? null : found;
    }

    private MaritalStatuses? ClassOf(MaritalStatuses status, SourceRow source, string column)
    {
        var found = ClassOf(status);
        if (found is null)
        {
            context.Findings.Refuse(
                source,
                column,
                Messages.Common.Quoted(status.Code()),
                Messages.Flows.StatusBeforeMarriage
            );
        }
        return found;
    }

    /// <summary>
    /// C(j): the spouses' lone-parent rates by status, averaged over this status's row of the pairs table.
    /// </summary>
    private double SpouseLoneParentRate(Region region, Sexes sex, MaritalStatuses status)
    {
        var spouses = NearestSpouses(region, sex, status);
        var allSpouses = spouses.Sum();
        if (allSpouses == 0)
        {
            var column = sex == Sexes.Female ? "wife_status" : "husband_status";
            var found = Messages.Flows.NoPairs(status.Code(), region);
            context.Findings.Refuse(new(pairsFile), column, found, Messages.Flows.PairsForRegion);
            return double.NaN;
        }

        var spouseSex = Sexes.All & ~sex;
        return Classes
            .Zip(spouses, (previous, count) => (Status: previous, Count: count))
            .Where(spouse => spouse.Count > 0)
            .Sum(spouse => spouse.Count / allSpouses * LoneParentRateOfMarrying(region, spouseSex, spouse.Status));
    }

    /// <summary>The region's own pairs, or else those with no region, or else those of all regions.</summary>
    private double[] NearestSpouses(Region region, Sexes sex, MaritalStatuses status)
    {
        var spouses = SpousesByStatus(pairs[region.Name], sex, status);
        if (spouses.Sum() == 0)
            spouses = SpousesByStatus(pairs[null], sex, status);
        if (spouses.Sum() != 0 || !pairs.Contains(region.Name))
            return spouses;

        context.Findings.Doubt(Messages.Flows.SpousesFromAllRegions(pairsFile, sex.Code(), status.Code(), region));
        return SpousesByStatus(pairs.SelectMany(rows => rows), sex, status);
    }

    private static double[] SpousesByStatus(IEnumerable<MarriagePair> pairs, Sexes sex, MaritalStatuses status)
    {
        return Array.ConvertAll(Classes, spouse =>
            sex == Sexes.Female ? Between(status, spouse) : Between(spouse, status)
        );

        double Between(MaritalStatuses wife, MaritalStatuses husband)
        {
            var rows = pairs.Where(pair => ClassOf(pair.WifeStatus) == wife && ClassOf(pair.HusbandStatus) == husband);
            return ExactSum.Of(rows, pair => pair.Count);
        }
    }

    /// <summary>
    /// Mc(g) / M(g): the lone-parent rate of the first year's brides or grooms of a status, over all ages.
    /// </summary>
    private double LoneParentRateOfMarrying(Region region, Sexes sex, MaritalStatuses status)
    {
        if (MeanRate([region], sex, status) is { } own)
            return own;
        if (!pooledRates.ContainsKey((sex, status)))
            pooledRates[(sex, status)] = PooledRate(sex, status);

        var year = context.Years.Census;
        context.Findings.Doubt(Messages.Flows.LoneParentRateFromAllRegions(region, sex.Code(), status.Code(), year));
        return pooledRates[(sex, status)];
    }

    private double PooledRate(Sexes sex, MaritalStatuses status)
    {
        if (MeanRate(context.Regions, sex, status) is { } pooled)
            return pooled;
        var found = Messages.Flows.SpousesWithoutMarriages(sex.Code(), status.Code(), context.Years.Census);
        context.Findings.Refuse(new(pairsFile), null, found, Messages.Flows.PairsLikeFirstYear);
        return double.NaN;
    }

    private double? MeanRate(IEnumerable<Region> regions, Sexes sex, MaritalStatuses status)
    {
        var marrying = regions
            .SelectMany(region => marriages.In(context.Years.Census, region))
            .Where(row => row.Count != 0 && row.Persons.Sex == sex && status.HasFlag(row.Persons.Status))
            .ToList();
        if (marrying.Count == 0)
            return null;
        var loneParents = ExactSum.Of(marrying, row => row.Times(loneParentRates.ProbabilityOf(row)));
        return loneParents / ExactSum.Of(marrying, row => row.Count);
    }
}
