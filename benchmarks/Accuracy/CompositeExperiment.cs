using System.Text;
using FamilyEstimates.Distribution;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Simulation;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Benchmarks;

/// <summary>
/// Draws samples of 2,000 households from a whole survey, and scores the regions' shares against the whole survey's.
/// With no roster, a large sample of the simulated population stands in for one.
/// </summary>
internal sealed class CompositeExperiment
{
    private const int SampleHouseholds = 2_000;
    private const int Draws = 30;
    private const int EarlierYears = 3;

    private static readonly string[] Scored = ["family_type", "size", "children", "head_age"];

    private readonly List<RecodedHousehold> households;
    private readonly Dictionary<string, double> totals;
    private readonly Dictionary<(string Table, string Region, string Category), double> truth;

    private CompositeExperiment(InputFile file)
    {
        households = RealSurvey.Recode(file);
        totals = households
            .GroupBy(household => household.Household.Region)
            .ToDictionary(
                region => region.Key,
                region => region.SelectMany(one => one.CensusFamilies).Sum(family => family.Head.Weight!.Value)
            );
        truth = Cells(households, ShareEstimator.Direct, new([]))
            .ToDictionary(cell => cell.Key, cell => cell.Value.Share);
    }

    public static void Run(string? roster)
    {
        var file = roster is null ? Simulated() : InputFile.At(roster);
        CompositeExperiment experiment = new(file);
        Console.WriteLine(
            "| Estimator | Mean absolute error, points | Against direct | Coverage | Hidden |\n|---|---|---|---|---|"
        );
        double? direct = null;
        foreach (var (name, estimate) in experiment.Trials())
        {
            var scores = Enumerable.Range(1, Draws).SelectMany(seed => experiment.Score(estimate(new(seed)))).ToList();
            var error = scores.Average(score => score.Error);
            direct ??= error;
            var coverage = scores.Average(score => score.Holds ? 1 : 0);
            var hidden = scores.Average(score => score.IsHidden ? 1 : 0);
            Console.WriteLine(
                $"| {name} | {100 * error:0.00} | {error / direct:0.00} | {coverage:0.0%} | {hidden:0.0%} |"
            );
        }
    }

    private static InputFile Simulated()
    {
        var population = SimulatedPopulation.AtLastCensus(SimulationSettings.Demo);
        return new("roster", Encoding.UTF8.GetBytes(population.DrawRoster(1, 10 * SampleHouseholds, miscode: false)));
    }

    private (string Name, Func<Random, Dictionary<(string, string, string), SurveyCell>> Estimate)[] Trials() =>
        [
            ("Direct", random => Cells(Shuffled(random)[..SampleHouseholds], ShareEstimator.Direct, new([]))),
            ("Composite", random => Composite(Shuffled(random), [], 0, 0)),
            ("With a census of type and age", random => WithCensus(Shuffled(random), ["family_type", "head_age"])),
            ("With a census of all four", random => WithCensus(Shuffled(random), Scored)),
            ("With three earlier surveys", random => Composite(Shuffled(random), [], EarlierYears, SampleHouseholds)),
            ("With three that overlap by 75%", random =>
                Composite(Shuffled(random), [], EarlierYears, SampleHouseholds / 4)
            ),
        ];

    /// <summary>The census is half of the households, none of them in the sample, so it is near the truth but not on it.</summary>
    private Dictionary<(string, string, string), SurveyCell> WithCensus(RecodedHousehold[] order, string[] tables)
    {
        var census =
            from cell in Cells(order[(order.Length / 2)..], ShareEstimator.Direct, new([]))
            where tables.Contains(cell.Key.Table)
            select new FamiliesAtCensus(cell.Key.Region, cell.Key.Table, cell.Key.Category, cell.Value.Estimate);
        return Composite(order, [.. census], 0, 0);
    }

    /// <summary>Each year replaces some households of the year before. The population does not change.</summary>
    private Dictionary<(string, string, string), SurveyCell> Composite(
        RecodedHousehold[] order,
        List<FamiliesAtCensus> census,
        int earlierYears,
        int replaced
    )
    {
        Borrowing borrowing = new(census);
        for (var ago = earlierYears; ago > 0; ago--)
            Cells(order.Skip(ago * replaced).Take(SampleHouseholds), ShareEstimator.Composite, borrowing);
        return Cells(order[..SampleHouseholds], ShareEstimator.Composite, borrowing);
    }

    private RecodedHousehold[] Shuffled(Random random)
    {
        var order = households.ToArray();
        random.Shuffle(order);
        return order;
    }

    private Dictionary<(string Table, string Region, string Category), SurveyCell> Cells(
        IEnumerable<RecodedHousehold> drawn,
        ShareEstimator estimator,
        Borrowing borrowing
    )
    {
        SurveySample sample = new(new() { Estimator = estimator }) { Borrowing = borrowing };
        foreach (var household in drawn)
            sample.Add(household);
        var cells =
            from table in FamilyDistribution.Tabulate(sample, totals)
            where Scored.Contains(table.Name)
            from region in totals.Keys
            from category in table.Categories
            select ((table.Name, region, category), table[region, category]);
        return cells.ToDictionary();
    }

    /// <summary>A category that the whole sample lacks has no cell, and is not scored.</summary>
    private IEnumerable<(double Error, bool Holds, bool IsHidden)> Score(
        Dictionary<(string, string, string), SurveyCell> cells
    ) =>
        from pair in cells
        let cell = pair.Value
        let share = truth[pair.Key]
        select (
            Math.Abs(cell.Share - share),
            cell.Lower <= share && share <= cell.Upper,
            PolicySettings.Default.Judge(cell) >= Quality.Unreliable
        );
}
