using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>Makes the tables of a weighted sample, with their sampling errors.</summary>
internal static class Tabulation
{
    /// <summary>One table for each built-in characteristic, and one for each of the options' own that the units have.</summary>
    public static List<SurveyTable> Tables(WeightedSample sample, DistributionOptions options)
    {
        var known = sample
            .Sample.Characteristics.Select(characteristic => characteristic.Name)
            .Where(name => !Raking.IsMargin(name))
            .ToList();
        LinearisedVariance.Arrange(sample.Sample);
        return
        [
            .. known
                .Except(options.ExtraColumns)
                .Select(name => (IReadOnlyList<string>)[name])
                .Concat(options.By.Where(names => names.All(known.Contains)))
                .DistinctBy(names => string.Join('*', names))
                .Select(names => Table(sample, names, options)),
        ];
    }

    private static SurveyTable Table(WeightedSample sample, IReadOnlyList<string> names, DistributionOptions options)
    {
        Classification table = new(sample.Sample, names);
        if (table.Categories.Count > UnitSample.MostCategories)
        {
            throw new InvalidInputException(
                new Fault(
                    new($"the table {string.Join('*', names)}"),
                    null,
                    $"{table.Categories.Count} categories",
                    $"at most {UnitSample.MostCategories:N0}; cross fewer characteristics"
                )
            );
        }

        Shares shares = new(sample, table);
        var variances = sample.Sample.Replicates is > 0 and var replicates
            ? ReplicateVariance.Of(shares, options.ReplicateScale ?? 1.0 / replicates)
            : new LinearisedVariance(shares, options.SingleCluster).Compute();

        var sizes = shares.Values.Select(_ => new int[shares.Categories]).ToArray();
        foreach (var profile in sample.Sample.Profiles)
        {
            sizes[sample.RegionOf[profile.Index]][table.OfProfile[profile.Index]] += profile.Units;
            sizes[^1][table.OfProfile[profile.Index]] += profile.Units;
        }

        var cells = sizes.Select(
            (row, region) =>
            {
                var inRegion = row.Sum();
                return row.Select(
                        (size, category) =>
                        {
                            var share = shares.Values[region][category];
                            var error = Math.Sqrt(variances[region][category]);
                            var (lower, upper) = ShareInterval.Of(share, error, inRegion);
                            return new SurveyCell(share, shares.Estimates[region][category], error, size, inRegion)
                            {
                                Lower = lower,
                                Upper = upper,
                            };
                        }
                    )
                    .ToArray();
            }
        );
        return new(names, table.Categories, [.. sample.Regions, Regions.Total], [.. cells]);
    }
}
