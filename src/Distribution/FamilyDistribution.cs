using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>Spreads independent totals of families over characteristics, by the weighted shares of a survey.</summary>
public static class FamilyDistribution
{
    /// <summary>The tables of census families, from a total for each region of the sample.</summary>
    /// <exception cref="InvalidInputException">A weight is missing, a region lacks a total or a sample, or a stratum has one cluster.</exception>
    public static IReadOnlyList<SurveyTable> Tabulate(SurveySample sample, IReadOnlyDictionary<string, double> totals)
    {
        foreach (var (region, line) in sample.Count.Regions.Where(region => !totals.ContainsKey(region.Name)))
            sample.Findings.Refuse(new(sample.File, line), "region", Fault.Quote(region), "a region that has a total");
        sample.Findings.ThrowIfFaulty();
        return Families(sample, totals, region => region, null);
    }

    internal static List<SurveyTable> Families(
        SurveySample survey,
        IReadOnlyDictionary<string, double> totals,
        Func<string, string> regionOf,
        Raking? raking
    )
    {
        var sample = WithTotals(Against(survey.Families, [.. totals.Keys], regionOf), totals, survey);
        RefuseSingleClusters(survey);
        if (!survey.Findings.HasFaults && raking is not null)
            sample = raking.Apply(sample, survey.File, survey.Findings);
        survey.Findings.ThrowIfFaulty();
        return Tabulation.Tables(sample, survey.Options);
    }

    /// <summary>Tables of households or economic families: shares of their independent totals, or else weighted counts.</summary>
    internal static List<SurveyTable> Others(
        UnitSample units,
        SurveySample survey,
        IReadOnlyList<string> regions,
        Func<string, string> regionOf,
        IReadOnlyDictionary<string, double>? totals
    )
    {
        var sample = Against(units, regions, regionOf);
        if (totals is not null)
            sample = WithTotals(sample, totals, survey);
        survey.Findings.ThrowIfFaulty();
        return Tabulation.Tables(sample, survey.Options);
    }

    private static WeightedSample WithTotals(
        WeightedSample sample,
        IReadOnlyDictionary<string, double> totals,
        SurveySample survey
    )
    {
        var sampled = sample
            .Sample.Profiles.Where(profile => profile.Weight != 0)
            .Select(profile => sample.RegionOf[profile.Index])
            .ToHashSet();
        foreach (
            var (_, region) in sample
                .Regions.Index()
                .Where(region => totals[region.Item] > 0 && !sampled.Contains(region.Index))
        )
        {
            survey.Findings.Refuse(
                new(survey.File),
                "region",
                $"no sampled family in {region}",
                $"a sample for every region that has a total"
            );
        }

        return sample with
        {
            Totals = [.. sample.Regions.Select(region => totals[region])],
        };
    }

    private static WeightedSample Against(
        UnitSample units,
        IReadOnlyList<string> regions,
        Func<string, string> regionOf
    )
    {
        var ordered = regions.Order(NaturalOrder.Instance).ToList();
        var positions = ordered.Index().ToDictionary(region => region.Item, region => region.Index);
        return new(units, ordered, [.. units.Profiles.Select(profile => positions[regionOf(profile.Region)])], null);
    }

    private static void RefuseSingleClusters(SurveySample survey)
    {
        if (
            survey.Families.Replicates == 0
            && !survey.Design.IsDeclared
            && survey.Design.Strata.Sum(stratum => stratum.Clusters) == 1
        )
        {
            survey.Findings.Doubt(
                $"{survey.File} has one household, so no sampling error can be given.",
                $"{survey.File} n'a qu'un ménage : aucune erreur d'échantillonnage ne peut être donnée."
            );
        }

        if (
            survey.Families.Replicates > 0
            || !survey.Design.IsDeclared
            || survey.Options.SingleCluster != SingleClusterPolicy.Refuse
        )
        {
            return;
        }

        foreach (var (name, _, line) in survey.Design.Strata.Where(stratum => stratum.Clusters == 1))
        {
            survey.Findings.Refuse(
                new(survey.File, line),
                "stratum",
                $"one cluster in {(name.Length > 0 ? $"stratum {Fault.Quote(name)}" : "the whole survey")}",
                "two or more, or a policy: certainty, adjust or average (--single-cluster, or single_cluster under [survey])"
            );
        }
    }
}
