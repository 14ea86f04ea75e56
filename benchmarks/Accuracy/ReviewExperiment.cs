using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Benchmarks;

/// <summary>
/// Decides a survey's cases one by one as its true families have them, and counts the cases after which the tables of
/// census families stay within a fifth of their first distance from the fully reviewed tables.
/// </summary>
internal sealed class ReviewExperiment
{
    private const double ErrorLeft = 0.2;
    private const int RandomOrders = 20;

    private readonly List<RecodedHousehold> cases;
    private readonly CaseEffects effects;
    private readonly Dictionary<RecodedHousehold, Regrouping> answers;
    private readonly List<ReviewedTable> reviewed;

    private ReviewExperiment(string folder)
    {
        RealSurvey survey = new(folder);
        TruthfulReviewer truth = new(survey);
        var households = survey.Households;
        cases = households.FindAll(household => household.Status == RecodeStatus.Review);
        var totals = households
            .GroupBy(household => household.Household.Region, truth.Group)
            .ToDictionary(region => region.Key, region => region.Sum(WeightOfFamilies));

        ProfileCount count = new(new());
        households.ForEach(count.Add);
        Dictionary<CountedUnit, IReadOnlyDictionary<string, double>> byUnit = new() { [CountedUnit.Families] = totals };
        effects = new(count, cases, byUnit, region => region, PolicySettings.Default);
        answers = cases.ToDictionary(one => one, one => effects.Deciding(truth.Group(one)));

        SurveySample sample = new(new());
        foreach (var household in households)
            sample.Add(answers.ContainsKey(household) ? truth.Group(household) : household);
        var published = FamilyDistribution.Tabulate(sample, totals).ToDictionary(table => table.Name);
        reviewed = FamilyTables().ConvertAll(table => new ReviewedTable(table, published[table.Name]));
    }

    /// <summary>The error of one cell, given its figure and the fully reviewed one.</summary>
    private delegate double CellError(ReviewedCell cell, double figure);

    public static void Run(string folder)
    {
        ReviewExperiment experiment = new(folder);
        var cases = experiment.cases;
        var heaviestFirst = cases.OrderByDescending(one => one.Weight).ToList();
        var byEffect = heaviestFirst.OrderByDescending(one => experiment.effects.Effect(one.Household.Id)).ToList();
        var shuffled = Enumerable.Range(1, RandomOrders).Select(seed => Shuffled(cases, seed)).ToList();

        Console.WriteLine($"{cases.Count} cases");
        Console.WriteLine("| Error | By effect | Heaviest first | At random |\n|---|---|---|---|");
        foreach (var (name, error) in Errors())
        {
            var inNewOrder = experiment.CasesNeeded(byEffect, error);
            var byWeight = experiment.CasesNeeded(heaviestFirst, error);
            var atRandom = shuffled.Average(order => experiment.CasesNeeded(order, error));
            Console.WriteLine($"| {name} | {inNewOrder} | {byWeight} | {atRandom:0} |");
        }
    }

    private static (string Name, CellError Error)[] Errors() =>
        [
            ("Percent, over the cells fit to publish", (cell, figure) =>
                cell.IsPublished ? Math.Abs(figure / cell.Figure - 1) : 0
            ),
            ("Families, over all cells", (cell, figure) => Math.Abs(figure - cell.Figure)),
            ("Families, over the cells of family type", (cell, figure) =>
                cell.Table == "family_type" ? Math.Abs(figure - cell.Figure) : 0
            ),
        ];

    private static double WeightOfFamilies(RecodedHousehold household) =>
        household.CensusFamilies.Sum(family => family.Head.Weight!.Value);

    private static RecodedHousehold[] Shuffled(List<RecodedHousehold> cases, int seed)
    {
        var order = cases.ToArray();
        new Random(seed).Shuffle(order);
        return order;
    }

    private List<MovableTable> FamilyTables() => effects.Tables().FindAll(table => table.Unit == CountedUnit.Families);

    /// <summary>The error may rise again after a decision, so this is one more than the last count that is above the mark.</summary>
    private int CasesNeeded(IReadOnlyList<RecodedHousehold> order, CellError error)
    {
        var tables = FamilyTables();
        List<double> errors = [ErrorNow()];
        foreach (var next in order)
        {
            tables.ForEach(table => table.Regroup(answers[next]));
            errors.Add(ErrorNow());
        }

        if (errors[^1] > 1e-9 * errors[0])
            throw new InvalidOperationException("Deciding every case did not give the fully reviewed tables.");
        return 1 + errors.FindLastIndex(left => left > ErrorLeft * errors[0]);

        double ErrorNow() => tables.Zip(reviewed, (table, goal) => goal.Error(table, error)).Sum();
    }

    private sealed record ReviewedCell(string Table, double Figure, bool IsPublished);

    /// <summary>A table as famest makes it once every case is decided: each region, and last the nation.</summary>
    private sealed class ReviewedTable(MovableTable shape, SurveyTable table)
    {
        private readonly List<ReviewedCell> cells =
        [
            .. from region in table.Regions
            from category in shape.Categories
            select Cell(table, region, string.Join('*', category)),
        ];

        public double Error(MovableTable now, CellError error)
        {
            var regions = now.Figures();
            var figures = regions.Append(regions.Aggregate(MovableTable.Plus)).SelectMany(row => row);
            return cells.Zip(figures, (cell, figure) => error(cell, figure)).Sum();
        }

        private static ReviewedCell Cell(SurveyTable table, string region, string category)
        {
            if (!table.Categories.Contains(category))
                return new(table.Name, 0, IsPublished: false);
            var cell = table[region, category];
            return new(table.Name, cell.Estimate, PolicySettings.Default.Judge(cell) < Quality.Unreliable);
        }
    }
}
