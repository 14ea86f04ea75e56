using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// The annex of the 1979 paper: the chance that each spouse already heads a family, from lone-parent rates, the table of
/// who marries whom, and the marriages of the first year. Lone parents are taken to marry as often as other people.
/// </summary>
internal sealed class MarriageAnnex
{
    private static readonly MaritalStatuses[] Classes = [MaritalStatuses.Single, MaritalStatuses.WidowedOrDivorced];

    private readonly EventSeries marriages;
    private readonly ProbabilityLookup loneParentRates;
    private readonly ILookup<string?, MarriagePair> pairs;
    private readonly FlowContext context;
    private readonly Dictionary<(string, Sexes, MaritalStatuses), double> spouseRates = [];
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
    public MarriageCases? CasesOf(EventCount marrying, string region)
    {
        var sex = marrying.Persons.Sex;
        if (sex == Sexes.All)
        {
            context.Findings.Refuse(
                marrying.Source,
                "sex",
                "both sexes together",
                "male or female, or shares by sex in splits.csv"
            );
        }

        if (ClassOf(marrying.Persons.Status, marrying.Source, "marital_status") is not { } status || sex == Sexes.All)
            return null;
        if (!spouseRates.TryGetValue((region, sex, status), out var spouseRate))
            spouseRates[(region, sex, status)] = spouseRate = SpouseLoneParentRate(region, sex, status);
        return new(loneParentRates.Probability(marrying), spouseRate);
    }

    public static MaritalStatuses? ClassOf(MaritalStatuses status) =>
        Array.Find(Classes, group => group.HasFlag(status)) is var found and not MaritalStatuses.Unknown ? found : null;

    private MaritalStatuses? ClassOf(MaritalStatuses status, SourceRow source, string column)
    {
        var found = ClassOf(status);
        if (found is null)
        {
            context.Findings.Refuse(
                source,
                column,
                $"\"{status.Code()}\"",
                "the status before marriage: single, widowed, divorced or widowed_or_divorced"
            );
        }

        return found;
    }

    /// <summary>C(j): the spouses' lone-parent rates by status, averaged over this status's row of the pairs table.</summary>
    private double SpouseLoneParentRate(string region, Sexes sex, MaritalStatuses status)
    {
        var spouses = SpousesByStatus(pairs[region], sex, status);
        if (spouses.Sum() == 0)
            spouses = SpousesByStatus(pairs[null], sex, status);
        if (spouses.Sum() == 0 && pairs.Contains(region))
        {
            spouses = SpousesByStatus(pairs.SelectMany(rows => rows), sex, status);
            context.Findings.Doubt(
                $"{pairsFile} counts no ({sex.Code()}, {status.Code()}) in {region}, so the annex takes their spouses from all regions.",
                $"{pairsFile} ne compte aucun ({sex.Code()}, {status.Code()}) pour {region} : l'annexe prend leurs conjoints dans l'ensemble des régions."
            );
        }

        if (spouses.Sum() == 0)
        {
            context.Findings.Refuse(
                new(pairsFile),
                sex == Sexes.Female ? "wife_status" : "husband_status",
                $"no marriages of the {status.Code()} for {region}",
                "rows for that region, or rows with no region, that count some"
            );
            return double.NaN;
        }

        var other = Sexes.All & ~sex;
        return Classes
            .Zip(spouses)
            .Where(spouse => spouse.Second > 0)
            .Sum(spouse => spouse.Second / spouses.Sum() * LoneParentRateOfMarrying(region, other, spouse.First));
    }

    private static double[] SpousesByStatus(IEnumerable<MarriagePair> pairs, Sexes sex, MaritalStatuses status) =>
        [
            .. Classes.Select(spouse =>
                ExactSum.Of(
                    pairs.Where(pair =>
                        (ClassOf(pair.WifeStatus), ClassOf(pair.HusbandStatus))
                        == (sex == Sexes.Female ? (status, spouse) : (spouse, status))
                    ),
                    pair => pair.Count
                )
            ),
        ];

    /// <summary>Mc(g) / M(g): the lone-parent rate of the first year's brides or grooms of a status, over all ages.</summary>
    private double LoneParentRateOfMarrying(string region, Sexes sex, MaritalStatuses status)
    {
        if (MeanRate([region], sex, status) is { } own)
            return own;
        if (!pooledRates.TryGetValue((sex, status), out var pooled))
        {
            var mean = MeanRate(context.Regions, sex, status);
            pooledRates[(sex, status)] = pooled = mean ?? double.NaN;
            if (mean is null)
            {
                context.Findings.Refuse(
                    new(pairsFile),
                    null,
                    $"{sex.Code()} spouses who were {status.Code()}, while the marriages of {context.Years.Census} have none",
                    "pairs that agree with the first year's marriages, from which the annex takes the spouses' ages"
                );
            }
        }

        context.Findings.Doubt(
            $"{region} has no marriage of ({sex.Code()}, {status.Code()}) in {context.Years.Census}, so the annex takes their lone-parent rate from all regions.",
            $"{region} n'a aucun mariage de ({sex.Code()}, {status.Code()}) en {context.Years.Census} : l'annexe prend leur taux de chefs dans l'ensemble des régions."
        );
        return pooled;
    }

    private double? MeanRate(IEnumerable<string> regions, Sexes sex, MaritalStatuses status)
    {
        var marrying = regions
            .SelectMany(region => marriages.In(context.Years.Census, region))
            .Where(row => row.Count != 0 && row.Persons.Sex == sex && status.HasFlag(row.Persons.Status))
            .ToList();
        return marrying.Count == 0
            ? null
            : ExactSum.Of(marrying, row => row.Count * loneParentRates.Probability(row))
                / ExactSum.Of(marrying, row => row.Count);
    }
}
