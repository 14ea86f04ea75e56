namespace FamilyEstimates.Distribution;

/// <summary>
/// Proves that a table rounds alike whichever reading each open case takes. Controlled rounding ties the cells
/// together, so it is not enough that each stays near its own multiple of the base. Without a proof, the answer is no.
/// </summary>
internal sealed class SteadyRounding
{
    private const int MostOutcomesTried = 256;

    /// <summary>Keeps clear of the ties that the rounding settles by position.</summary>
    private const double Margin = 1e-5;

    private readonly MovableTable table;
    private readonly double unit;
    private readonly List<OpenCase> cases;
    private readonly double[][] figures;
    private readonly double[][] rounded;

    private SteadyRounding(MovableTable table, List<OpenCase> cases, double unit)
    {
        this.table = table;
        this.cases = cases;
        this.unit = unit;
        figures = table.Figures();
        rounded = ControlledRounding.Round(figures, unit);
    }

    /// <param name="table">The table, with the decisions so far.</param>
    /// <param name="open">For each open case, the regroupings that it may still undergo.</param>
    /// <param name="roundingBase">Published figures are multiples of this.</param>
    public static bool Holds(MovableTable table, IEnumerable<IReadOnlyList<Regrouping>> open, double roundingBase)
    {
        var cases = open.Select(choices => OpenCase.In(table, choices)).OfType<OpenCase>().ToList();
        if (cases.Count == 0)
            return true;
        SteadyRounding rounding = new(table, cases, roundingBase);
        var outcomes = cases.Aggregate(1.0, (count, one) => count * one.Gains.Count);
        return outcomes <= MostOutcomesTried
            ? rounding.HoldsInEveryOutcome(table.Weights, 0)
            : rounding.HoldsWithinBounds();
    }

    private bool HoldsInEveryOutcome(double[][] weights, int next)
    {
        if (next == cases.Count)
            return RoundsAlike(weights);
        var region = cases[next].Region;
        return cases[next].Gains.TrueForAll(gains => HoldsInEveryOutcome(With(gains), next + 1));

        double[][] With(double[] gains) =>
            [.. weights[..region], MovableTable.Plus(weights[region], gains), .. weights[(region + 1)..]];
    }

    private bool RoundsAlike(double[][] weights)
    {
        double[][] outcome = [.. weights.Select((row, region) => table.Figures(region, row))];
        var rows = ControlledRounding.Round(outcome, unit).Zip(rounded);
        return rows.All(row => row.First.SequenceEqual(row.Second));
    }

    /// <summary>
    /// Follows the steps of the rounding: the grand total goes to its nearest multiple, the regions' totals and then
    /// their cells go by largest remainders, and no column may then need mending.
    /// </summary>
    private bool HoldsWithinBounds()
    {
        var rows = figures.Select((_, region) => Remainders(region)).ToList();
        var totals = rows.ConvertAll(row => row[^1]);
        var columns = rows[0].Select((_, column) => Bounds.Sum(rows.Select(row => row[column]))).ToList();
        return columns[^1].IsWithin(0.5 - Margin)
            && KeepTheirRanks(totals)
            && rows.TrueForAll(row => KeepTheirRanks(row[..^1]))
            && columns.TrueForAll(column => column.IsWithin(1 - Margin));
    }

    /// <summary>Largest remainders give the one rounding in which no two remainders are a whole unit apart.</summary>
    private static bool KeepTheirRanks(IReadOnlyList<Bounds> remainders) =>
        remainders.Max(remainder => remainder.Most) - remainders.Min(remainder => remainder.Least) < 1 - Margin;

    /// <summary>How far each figure of a region, and last its total, may be from its rounded value, in bases.</summary>
    private Bounds[] Remainders(int region)
    {
        var cells = table.Categories.Select((_, category) => FigureOf(region, category));
        var total = table.Totals is null ? Reach(region, weights => weights.Sum()) : Bounds.At(figures[region].Sum());
        var remainders = cells
            .Append(total)
            .Zip(rounded[region], (figure, published) =>
                new Bounds((figure.Least - published) / unit, (figure.Most - published) / unit)
            );
        return [.. remainders];
    }

    /// <summary>A share is least when its own weight is least and that of the other categories is most.</summary>
    private Bounds FigureOf(int region, int category)
    {
        var own = Reach(region, weights => weights[category]);
        if (table.Totals?[region] is not { } total)
            return own;
        var others = Reach(region, weights => weights.Sum() - weights[category]);
        var least = own.Least > 0 ? own.Least / (own.Least + others.Most) : 0;
        var most = own.Most > 0 ? own.Most / (own.Most + others.Least) : 0;
        return new(least * total, most * total);
    }

    /// <summary>The least and the most that a sum of a region's weights can become.</summary>
    private Bounds Reach(int region, Func<double[], double> sum)
    {
        var inRegion = cases.Where(one => one.Region == region);
        var gains = inRegion.Select(one => new Bounds(one.Gains.Min(sum), one.Gains.Max(sum)));
        return Bounds.Sum(gains.Append(Bounds.At(sum(table.Weights[region]))));
    }

    /// <summary>The different ways in which a case may change the table's weights, of which one is no change.</summary>
    private sealed record OpenCase(int Region, List<double[]> Gains)
    {
        public static OpenCase? In(MovableTable table, IReadOnlyList<Regrouping> choices)
        {
            var changes = choices.Select(table.Gains).OfType<double[]>();
            var distinct = changes.DistinctBy(gains => string.Join(' ', gains)).ToList();
            return distinct.Count == 0 ? null : new(choices[0].Region, [new double[distinct[0].Length], .. distinct]);
        }
    }

    private readonly record struct Bounds(double Least, double Most)
    {
        public static Bounds At(double value) => new(value, value);

        public static Bounds Sum(IEnumerable<Bounds> parts) =>
            parts.Aggregate((one, other) => new(one.Least + other.Least, one.Most + other.Most));

        public bool IsWithin(double limit) => -limit < Least && Most < limit;
    }
}
