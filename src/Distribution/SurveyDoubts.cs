using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>What does not fit between a survey, its totals and its settings, and yet lets tables be made.</summary>
internal static class SurveyDoubts
{
    /// <summary>Assumed: weights do not add up to five times a true total.</summary>
    private const double LeastRatio = 0.2;

    /// <summary>Assumed, and wide, since a part of a survey still gives shares.</summary>
    private const double GreatestRatio = 200;

    public static void OfScale(
        SurveySample sample,
        IReadOnlyDictionary<string, double> totals,
        Func<string, string> regionOf
    )
    {
        var compared =
            from spelling in sample.Count.Regions
            group spelling.Name by regionOf(spelling.Name) into region
            let weighted = sample.Count.Families(region, sample.Options.Weight)
            where weighted > 0 && totals[region.Key] / weighted is < LeastRatio or > GreatestRatio
            select (Region: region.Key, Total: totals[region.Key], Weighted: weighted);
        var odd = compared.OrderBy(region => region.Region, NaturalOrder.Instance).ToList();
        if (odd is not [var first, ..])
            return;
        var regions = Names.Few(odd.Select(region => region.Region));
        sample.Findings.Doubt(
            Messages.Survey.TotalsOutOfScale(sample.File, regions, first.Region, first.Total, first.Weighted)
        );
    }

    public static void OfReplicateScale(SurveySample sample)
    {
        var reading = sample.ReplicateReading;
        if (sample.Options.ReplicateScale is not null && sample.Families.Replicates == 0)
            sample.Findings.Doubt(Messages.Survey.ScaleWithoutReplicates(sample.File));
        if (sample.Options.GivenReplicates != ReplicateDesign.Unstated && sample.Families.Replicates == 0)
            sample.Findings.Doubt(Messages.Design.DesignWithoutReplicates(sample.File));
        if (reading.AreTakenForFactors)
            sample.Findings.Doubt(Messages.Design.TakenForFactors(sample.File));
        if (reading.IsOutOfScale)
            sample.Findings.Doubt(Messages.Design.ReplicatesOutOfScale(sample.File, reading.RatioToWeight));
    }

    /// <summary>Says why, where a derived characteristic is unknown for most of the couples that it applies to.</summary>
    public static void OfUnknownCouples(SurveySample sample)
    {
        foreach (var name in sample.Derived)
        {
            var place = sample.Families.Names.ToList().IndexOf(name);
            var couples = sample
                .Families.Profiles.Where(profile => profile.Labels[place] != Characteristic.None)
                .ToList();
            var unknown = couples.Where(profile => profile.Labels[place] == Characteristic.Unknown);
            if (unknown.Sum(profile => profile.Weight) <= couples.Sum(profile => profile.Weight) / 2)
                continue;
            sample.Findings.Doubt(
                name == CoupleCharacteristics.Stepfamily
                    ? Messages.Counting.StepfamiliesUnknown(sample.File)
                    : Messages.Counting.CoupleTypesUnknown(sample.File)
            );
        }
    }

    /// <summary>Names the regions that get no sampling error, or one of 0 by assumption.</summary>
    public static void OfUnmeasuredRegions(SurveySample survey, WeightedSample sample)
    {
        var hasReplicates = sample.Sample.Replicates > 0;
        if (!survey.Design.IsDeclared && !hasReplicates)
            return;
        var inOneCluster = UnmeasuredRegions.InOneCluster(sample);
        Doubt(inOneCluster, regions => Messages.Design.InOneCluster(survey.File, regions));
        if (hasReplicates)
        {
            Doubt(UnmeasuredRegions.LeftOutOfAReplicate(sample).Except(inOneCluster), regions =>
                Messages.Design.LeftOutOfReplicate(survey.File, regions)
            );
        }
        else if (survey.Options.SingleCluster is SingleClusterPolicy.Certainty or SingleClusterPolicy.Average)
        {
            Doubt(UnmeasuredRegions.InLoneStrata(sample).Except(inOneCluster), regions =>
                Messages.Design.OnlyLoneStrata(survey.File, regions)
            );
        }

        void Doubt(IEnumerable<int> regions, Func<string, Phrase> doubt)
        {
            var names = regions.Order().Select(region => sample.Regions[region]).ToList();
            if (names.Count > 0)
                survey.Findings.Doubt(doubt(string.Join(", ", names)));
        }
    }

    /// <summary>Where a policy sets minimum sizes by region, names the regions that it does not list.</summary>
    public static void OfMinimumSizes(SurveySample sample, IEnumerable<string> regions, ReleasePolicy policy)
    {
        var unlisted = regions.Where(region => !policy.MinimumByRegion.ContainsKey(region)).ToList();
        if (policy.MinimumByRegion.Count > 0 && unlisted.Count > 0)
            sample.Findings.Doubt(Messages.Design.NoOwnMinimum(sample.File, Names.Few(unlisted), policy.MinimumSize));
    }
}
