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
        if (sample.Options.ReplicateScale is not null && sample.Families.Replicates == 0)
            sample.Findings.Doubt(Messages.Survey.ScaleWithoutReplicates(sample.File));
    }
}
