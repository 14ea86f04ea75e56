using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>Spreads independent totals of families over characteristics, by the weighted shares of a survey.</summary>
public static class FamilyDistribution
{
    /// <summary>The tables of census families, from a total for each region of the sample.</summary>
    /// <exception cref="ArgumentException">There is no total, a region is blank, or a total is not a count.</exception>
    /// <exception cref="InvalidInputException">
    /// A weight is missing, a region lacks a total or a sample, a stratum has one cluster, or no person has a column
    /// to tabulate by.
    /// </exception>
    public static IReadOnlyList<SurveyTable> Tabulate(SurveySample sample, IReadOnlyDictionary<string, double> totals)
    {
        ArgumentNullException.ThrowIfNull(sample);
        CheckTotals(totals);

        // What is wrong with these totals must not count against the next ones.
        var forget = sample.Findings.Checkpoint();
        try
        {
            RefuseUnknownNames(sample, totals);
            return Families(sample, totals, region => region, null);
        }
        finally
        {
            forget();
        }
    }

    internal static List<SurveyTable> Families(
        SurveySample survey,
        IReadOnlyDictionary<string, double> totals,
        Func<string, string> regionOf,
        Raking? raking
    )
    {
        if (raking is not null && survey.Options.Estimator == ShareEstimator.Composite)
            LentFamilies.Add(survey, raking, regionOf);
        var sample = WithTotals(Against(survey.Families, [.. totals.Keys], regionOf), totals, survey);
        RefuseSingleClusters(survey);
        if (survey.Families.Replicates > 0)
            survey.Options.Replicates.Check(survey.Families.Replicates, survey.File, survey.Findings);
        if (!survey.Findings.HasFaults && raking is not null)
            sample = raking.Apply(sample, survey.File, survey.Findings);
        survey.Findings.ThrowIfFaulty();
        SurveyDoubts.OfUnmeasuredRegions(survey, sample);
        var tables = CompositeTables.Of(sample, survey);
        if (raking is { IsModelled: true })
        {
            ModelledMargins.Disclaim(tables);
            survey.Findings.Doubt(Messages.Design.MarginsAreModelled(survey.File));
        }

        return tables;
    }

    /// <summary>
    /// Tables of households or economic families: shares of their independent totals, or else weighted counts.
    /// </summary>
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
        return CompositeTables.Of(sample, survey);
    }

    private static void CheckTotals(IReadOnlyDictionary<string, double> totals)
    {
        ArgumentNullException.ThrowIfNull(totals);
        if (totals.Count == 0)
            throw new ArgumentException("Expected a total for at least one region.", nameof(totals));
        foreach (var (name, families) in totals)
        {
            ArgumentException.ThrowIfNullOrWhiteSpace(name, nameof(totals));
            if (name == Regions.Total && totals.Count > 1)
                throw new ArgumentException("Expected the regions without their total.", nameof(totals));
            Require.That(Count.Allows(families), families, $"a finite count of 0 or more in {name}", nameof(totals));
        }
    }

    private static void RefuseUnknownNames(SurveySample survey, IReadOnlyDictionary<string, double> totals)
    {
        var findings = survey.Findings;
        foreach (var (region, line) in survey.Count.Regions.Where(region => !totals.ContainsKey(region.Name)))
            findings.Refuse(new(survey.File, line), "region", Fault.Quote(region), Messages.Survey.RegionWithTotal);
        foreach (var column in survey.AbsentColumns)
        {
            findings.Refuse(
                new(survey.File),
                column,
                Messages.Survey.NoSuchColumn,
                Messages.Survey.ColumnToTabulate(Phrase.Empty)
            );
        }
        findings.ThrowIfFaulty();
    }

    private static WeightedSample WithTotals(
        WeightedSample sample,
        IReadOnlyDictionary<string, double> totals,
        SurveySample survey
    )
    {
        var weighted = sample.Sample.Profiles.Where(profile => profile.Weight != 0);
        var sampled = weighted.Select(profile => sample.Regions[sample.RegionOf[profile.Index]]);
        foreach (var region in sample.Regions.Except(sampled).Where(region => totals[region] > 0))
        {
            survey.Findings.Refuse(
                new(survey.File),
                "region",
                Messages.Survey.NoSampledFamily(region),
                Messages.Survey.SampleForEveryTotal
            );
        }

        double[] inOrder = [.. sample.Regions.Select(region => totals[region])];
        return sample with { Totals = inOrder };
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
        var design = survey.Design;
        if (survey.Families.Replicates > 0)
            return;
        if (!design.IsDeclared && design.Clusters == 1)
            survey.Findings.Doubt(Messages.Survey.OneHousehold(survey.File));
        if (!design.IsDeclared || survey.Options.SingleCluster != SingleClusterPolicy.Refuse)
            return;

        foreach (var stratum in design.Strata.Where(stratum => stratum.Clusters == 1))
        {
            var found =
                stratum.Name.Length > 0
                    ? Messages.Survey.OneClusterInStratum(Fault.Quote(stratum.Name))
                    : Messages.Survey.OneClusterInSurvey;
            survey.Findings.Refuse(new(survey.File, stratum.Line), "stratum", found, Messages.Survey.ClustersOrPolicy);
        }
    }
}
