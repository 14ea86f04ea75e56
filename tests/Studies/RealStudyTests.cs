using System.Collections.Concurrent;

namespace FamilyEstimates.Tests;

/// <summary>
/// Copies of the real regional studies. Each command is run once on each, when a test first asks for its output.
/// </summary>
public sealed class RealStudies : IDisposable
{
    private readonly Sandbox box = new();
    private readonly ConcurrentDictionary<string, Outcome> runs = [];

    public void Dispose() => box.Dispose();

    internal List<Row> Estimates(string study) => Output("estimate", study, "estimates.csv");

    /// <summary>The regions' closures by a method, in the intervals that have one before them.</summary>
    internal List<Row> Scored(string study, string method, string unit)
    {
        var closures = Output("backtest", study, "closure.csv")
            .FindAll(row => row["unit"] == unit && row["region"] != "total");
        var first = closures.Min(row => row.Number("base_year"));
        return closures.FindAll(row => row["method"] == method && row.Number("base_year") > first);
    }

    private List<Row> Output(string command, string study, string file)
    {
        if (!Directory.Exists(box[study]))
        {
            foreach (var path in Directory.GetFiles(Repository.Shared($"studies/{study}")))
                box.Write($"{study}/{Path.GetFileName(path)}", File.ReadAllBytes(path));
        }

        runs.GetOrAdd($"{command} @{study} --out @{command}-{study}", line => box.Run(line)).Succeeds();
        return box.Table($"{command}-{study}/{file}");
    }
}

public sealed class RealStudyTests(RealStudies studies) : IClassFixture<RealStudies>
{
    private const string Canada = "canada-2006-2025";
    private const string Japan = "japan-1980-2020";
    private const string Netherlands = "netherlands-1995-2019";
    private const string UnitedStates = "usa-2008-2018";

    private static readonly string[] Units = ["families", "households"];

    [SharedTheory]
    [InlineData(Canada, 10, 2025)]
    [InlineData(Japan, 47, 2020)]
    [InlineData(Netherlands, 12, 2019)]
    [InlineData(UnitedStates, 51, 2018)]
    public void Every_region_has_families_and_households_with_an_interval(string study, int regions, int lastYear)
    {
        var last = studies
            .Estimates(study)
            .FindAll(row => row.Number("year") == lastYear && row["family_type"] == "all");

        foreach (var unit in Units)
            last.Where(row => row["unit"] == unit).Should().HaveCount(regions + 1);
        last.Should()
            .OnlyContain(row =>
                row.Number("lower") < row.Number("estimate") && row.Number("estimate") < row.Number("upper")
            );
    }

    /// <summary>The expected scores are those of the studies' README, which gives two decimals.</summary>
    [SharedTheory]
    [InlineData(Canada, "per_person", 1.41, 1.48)]
    [InlineData(Canada, "per_adult", 1.74, 1.31)]
    [InlineData(Canada, "drift", 1.67, 1.30)]
    [InlineData(Japan, "per_person", 1.56, 4.78)]
    [InlineData(Japan, "per_adult", 0.86, 3.22)]
    [InlineData(Japan, "drift", 0.79, 1.17)]
    [InlineData(Netherlands, "per_person", 0.34, 2.04)]
    [InlineData(Netherlands, "per_adult", 1.06, 1.23)]
    [InlineData(Netherlands, "drift", 0.95, 0.74)]
    [InlineData(UnitedStates, "per_person", 1.36, 1.50)]
    [InlineData(UnitedStates, "per_adult", 1.65, 1.15)]
    [InlineData(UnitedStates, "drift", 2.13, 2.52)]
    public void The_simple_methods_score_as_calculated_elsewhere(
        string study,
        string method,
        double families,
        double households
    )
    {
        Score(studies.Scored(study, method, "families")).Should().BeApproximately(families, 0.005);
        Score(studies.Scored(study, method, "households")).Should().BeApproximately(households, 0.005);
    }

    [SharedFact]
    public void The_combined_method_misses_by_at_most_1_10_percent() =>
        Combined().Average(Score).Should().BeLessThanOrEqualTo(1.10);

    [SharedFact]
    public void Its_90_percent_interval_holds_85_to_95_percent_of_censuses()
    {
        Combined().Average(Coverage).Should().BeInRange(0.85, 0.95, "with each study and unit counting alike");
        Coverage([.. Combined().SelectMany(closures => closures)])
            .Should()
            .BeInRange(0.85, 0.95, "with each census counting alike");
    }

    private static double Score(List<Row> closures) =>
        closures.Average(row => 100 * Math.Abs((row.Number("estimate") / row.Number("census")) - 1));

    private static double Coverage(List<Row> closures) =>
        closures.Average(row =>
            row.Number("lower") <= row.Number("census") && row.Number("census") <= row.Number("upper") ? 1 : 0
        );

    private IEnumerable<List<Row>> Combined() =>
        from study in new[] { Canada, Japan, Netherlands, UnitedStates }
        from unit in Units
        select studies.Scored(study, "combined", unit);
}
