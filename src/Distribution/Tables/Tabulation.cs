using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>Makes the tables of a weighted sample, with their sampling errors.</summary>
internal static class Tabulation
{
    public static List<SurveyTable> Tables(WeightedSample sample, DistributionOptions options)
    {
        LinearisedVariance.Arrange(sample.Sample);
        return [.. Wanted(sample.Sample, options).Select(names => Table(sample, names, options))];
    }

    /// <summary>
    /// One table for each built-in characteristic, and one for each of the options' own that the units have.
    /// </summary>
    public static IEnumerable<IReadOnlyList<string>> Wanted(UnitSample sample, DistributionOptions options)
    {
        var known = sample.Names.Where(name => !Raking.IsMargin(name)).ToList();
        var builtIn =
            from characteristic in sample.Characteristics
            where characteristic.IsAlwaysTabulated && known.Contains(characteristic.Name)
            select (IReadOnlyList<string>)[characteristic.Name];
        var asked = options.By.Where(names => names.All(known.Contains));
        return builtIn.Concat(asked).DistinctBy(names => string.Join('*', names));
    }

    private static SurveyTable Table(WeightedSample sample, IReadOnlyList<string> names, DistributionOptions options)
    {
        var table = sample.Sample.ClassifiedBy(names);
        if (table.Categories.Count > UnitSample.MostCategories)
            throw new InvalidInputException(TooManyCategories(names, table.Categories.Count));
        Shares shares = new(sample, table);
        var variances = Variances(shares, options);
        var cells = SampleSizes(shares).Select((sizes, region) => Row(shares, region, variances[region], sizes));
        return new(names, table.Categories, [.. sample.Regions, Regions.Total], [.. cells]);
    }

    private static Fault TooManyCategories(IReadOnlyList<string> names, int count)
    {
        SourceRow table = new(Messages.Survey.Table(string.Join('*', names)).ToString());
        return new(
            table,
            null,
            Messages.Survey.Categories(count),
            Messages.Survey.CrossFewer(UnitSample.MostCategories)
        );
    }

    private static double[][] Variances(Shares shares, DistributionOptions options)
    {
        var replicates = shares.Sample.Sample.Replicates;
        return replicates > 0
            ? ReplicateVariance.Of(shares, options.Replicates)
            : new LinearisedVariance(shares, options.SingleCluster).Compute();
    }

    private static double[][] SampleSizes(Shares shares)
    {
        var sizes = shares.Values.Select(_ => new double[shares.Categories]).ToArray();
        foreach (var profile in shares.Sample.Sample.Profiles)
        {
            var category = shares.Table.OfProfile[profile.Index];
            sizes[shares.Sample.RegionOf[profile.Index]][category] += profile.Units;
            sizes[^1][category] += profile.Units;
        }

        return sizes;
    }

    /// <summary>
    /// Fractions of units add up, so that many faint readings are no cover for one sure family. Any fraction is at least
    /// one unit, since it tells of a household.
    /// </summary>
    private static int WholeUnits(double units) =>
        units > 0 ? Math.Max(1, (int)Math.Round(units, MidpointRounding.AwayFromZero)) : 0;

    private static SurveyCell[] Row(Shares shares, int region, double[] variances, double[] sizes)
    {
        var inRegion = WholeUnits(sizes.Sum());
        var cells = new SurveyCell[sizes.Length];
        for (var category = 0; category < cells.Length; category++)
        {
            var share = shares.Values[region][category];
            var estimate = shares.Estimates[region][category];
            var error = Math.Sqrt(variances[category]);
            var (lower, upper) = ShareInterval.Of(share, error, inRegion);
            cells[category] = new(share, estimate, error, WholeUnits(sizes[category]), inRegion)
            {
                Lower = lower,
                Upper = upper,
            };
        }

        return cells;
    }
}
