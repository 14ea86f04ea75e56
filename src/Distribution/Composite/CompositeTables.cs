namespace FamilyEstimates.Distribution;

/// <summary>
/// Turns a sample's direct tables into composite ones. Each table is modelled alone, and each region's joint shares are
/// then raked to all of them and to the nation. The figures are sums of those joint shares, so they all add up.
/// </summary>
internal sealed class CompositeTables
{
    /// <summary>Tables that are modelled apart may disagree a little, so raking to them need not converge.</summary>
    private const int Sweeps = 3;

    private readonly JointShares joint;
    private readonly double[][] synthetic;
    private readonly double[] sizes;
    private readonly EarlierSurveys earlier;
    private readonly string unit;

    private CompositeTables(WeightedSample sample, JointShares joint, SurveySample survey)
    {
        this.joint = joint;
        var census = sample.Sample == survey.Families ? survey.Borrowing.Census : [];
        synthetic = SyntheticShares.Of(joint, census, survey.Findings);
        var ofEachRow = OwnEvidence.Sizes(sample);
        sizes = Array.ConvertAll(joint.Rows, row => ofEachRow[row]);
        earlier = survey.Borrowing.Earlier;

        // Each kind of unit has its own list of characteristics, but for those that only some years' rosters allow.
        unit = string.Join(',', sample.Sample.Names.Except(CoupleCharacteristics.Names));
    }

    /// <summary>The tables by the survey's estimator. A lone region has none to borrow from, and stays direct.</summary>
    public static List<SurveyTable> Of(WeightedSample sample, SurveySample survey)
    {
        var direct = Tabulation.Tables(sample, survey.Options);
        if (survey.Options.Estimator == ShareEstimator.Direct || sample.Sample.Profiles.Count == 0)
            return direct;
        JointShares joint = new(sample);
        return joint.Rows.Length < 2 ? direct : new CompositeTables(sample, joint, survey).From(direct);
    }

    private List<SurveyTable> From(List<SurveyTable> direct)
    {
        var fits = direct.ConvertAll(Model);
        var modelled = fits.OfType<Fit>().ToList();
        if (modelled.Count == 0)
            return direct;
        var shares = Reconcile(modelled);
        return [.. direct.Zip(fits, (table, fit) => fit is null ? table : Table(table, fit, shares))];
    }

    private Fit? Model(SurveyTable table)
    {
        var grouping = joint.Group(table.Characteristics);
        if (joint.IsSettled(grouping))
            return null;
        var nation = grouping.Sums(joint.Nation);
        var thisYear = OwnEvidence.Of(Array.ConvertAll(joint.Rows, row => table.Cells[row]), sizes);
        var own = earlier.Pool($"{unit}: {table.Name}", joint.Regions, table.Categories, nation, thisYear);
        var expected = Array.ConvertAll(synthetic, grouping.Sums);
        AreaModel model = new(own, thisYear, expected);
        var ownShares = Array.ConvertAll(own, region => region.Shares);
        var targets = joint.Mix(ownShares, expected, (region, category) => model.Weights[region][category]);
        var nationsNoise = thisYear.Zip(joint.Parts, (region, part) => part * part * region.Noise).Sum();
        return new(grouping, own, model, targets, nation, nationsNoise);
    }

    /// <summary>The joint shares by region and kind. The first table, of family types, has the last word.</summary>
    private double[][] Reconcile(List<Fit> fits)
    {
        double[] weights = [.. joint.Rows.Select((_, region) => fits.Average(fit => fit.MeanOwnWeight(region)))];
        var shares = joint.Mix(joint.Direct, synthetic, (region, _) => weights[region]);
        foreach (var (region, row) in shares.Index())
        {
            for (var sweep = 0; sweep < Sweeps; sweep++)
            {
                foreach (var fit in Enumerable.Reverse(fits))
                    fit.Grouping.Rake(row, fit.Targets[region]);
            }

            joint.Calibrate(region, row);
        }

        joint.Benchmark(shares);
        return shares;
    }

    /// <summary>The nation's row stays direct, since the regions were scaled to it.</summary>
    private SurveyTable Table(SurveyTable direct, Fit fit, double[][] jointShares)
    {
        var cells = direct.Cells.ToArray();
        foreach (var (region, row) in joint.Rows.Index())
        {
            var shares = JointShares.AsShares(fit.Grouping.Sums(jointShares[region]));
            cells[row] =
            [
                .. cells[row]
                    .Select(
                        (cell, category) => fit.Cell(cell, region, category, shares[category], joint.Totals[region])
                    ),
            ];
        }

        return new(direct.Characteristics, direct.CategoryParts, direct.Regions, cells);
    }

    /// <summary>One table's model, and the shares that it gives before the tables are made to agree.</summary>
    private sealed record Fit(
        Grouping Grouping,
        OwnEvidence[] Own,
        AreaModel Model,
        double[][] Targets,
        double[] Nation,
        double NationsNoise
    )
    {
        public double MeanOwnWeight(int region) => Own[region].ThisYear * Model.Weights[region].Average();

        public SurveyCell Cell(SurveyCell direct, int region, int category, double share, double total)
        {
            // The nation's error in log odds carries over to the region.
            var (spread, nationsSpread) = (OwnEvidence.Spread(share), OwnEvidence.Spread(Nation[category]));
            var fromNation = nationsSpread > 0 ? NationsNoise * spread * spread / nationsSpread : 0;
            var moved = share - Targets[region][category];
            var error = Math.Sqrt(Model.SquaredError(region, category, share, fromNation) + (moved * moved));
            var cautious = Math.Sqrt((error * error) + Model.Allowance(region, category, share));
            var (lower, upper) = ShareInterval.Of(share, cautious, direct.RegionSampleSize);
            return new(share, share * total, error, direct.SampleSize, direct.RegionSampleSize)
            {
                Lower = lower,
                Upper = upper,
                IsModelled = true,
                OwnWeight = Own[region].ThisYear * Model.Weights[region][category],
            };
        }
    }
}
