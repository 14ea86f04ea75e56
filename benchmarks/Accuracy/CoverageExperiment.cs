using System.Text;
using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Simulation;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Benchmarks;

/// <summary>
/// Draws the demo's survey 400 times (seeds 1 to 400) from its last census, miscoding included, and counts how often the 95%
/// interval of a cell that would be published holds the true share.
/// </summary>
internal static class CoverageExperiment
{
    private static readonly (string Name, Func<TrueFamily, string> Category)[] Truths =
    [
        ("family_type", family => family.FamilyType),
        ("size", family => family.Size < 7 ? $"{family.Size}" : "7+"),
        ("children", family => family.Children < 5 ? $"{family.Children}" : "5+"),
        ("head_age", family =>
            family.HeadAge >= 65
                ? "65+"
                : $"{((family.HeadAge - 5) / 10 * 10) + 5}-{((family.HeadAge - 5) / 10 * 10) + 14}"
        ),
    ];

    public static void Run()
    {
        var population = SimulatedPopulation.AtLastCensus(SimulationSettings.Demo);
        var totals = population
            .Families.CountBy(family => family.Region)
            .ToDictionary(region => region.Key, region => (double)region.Value);
        var truth = (
            from family in population.Families
            from kind in Truths
            from region in new[] { family.Region, Regions.Total }
            select (region, kind.Name, kind.Category(family))
        )
            .CountBy(cell => cell)
            .ToDictionary(
                cell => cell.Key,
                cell => cell.Value / totals.GetValueOrDefault(cell.Key.region, population.Families.Count)
            );

        var cells = Enumerable
            .Range(1, 400)
            .SelectMany(seed =>
            {
                InputFile file = new(
                    "roster",
                    Encoding.UTF8.GetBytes(
                        population.DrawRoster(seed, SimulationSettings.Demo.SampleHouseholds, miscode: true)
                    )
                );
                var (sample, summary) = new RosterRecode(
                    new(file, RosterLayout.Standard, new(new())),
                    new Recoder(new()),
                    new Dictionary<string, Decision>()
                ).ToSample(new(), null, []);
                Dictionary<CountedUnit, IReadOnlyDictionary<string, double>> byUnit = new()
                {
                    [CountedUnit.Families] = totals,
                };
                var survey = SurveyResult.Unprotected(
                    null,
                    sample,
                    summary,
                    byUnit,
                    region => region,
                    PolicySettings.Default,
                    null
                );
                return from table in survey.Result().Families
                    where Truths.Any(kind => kind.Name == table.Source.Name)
                    from region in table.Source.Regions.Index()
                    from category in table.Source.Categories.Index()
                    let released = table.Cells[region.Index][category.Index]
                    where released.Figure is not null
                    let cell = table.Source.Cells[region.Index][category.Index]
                    let share = truth.GetValueOrDefault((region.Item, table.Source.Name, category.Item))
                    select (
                        released.Quality,
                        IsNational: region.Item == Regions.Total,
                        Holds: cell.Lower <= share && share <= cell.Upper
                    );
            })
            .ToList();

        Console.WriteLine("| Cells | Number | Coverage |\n|---|---|---|");
        Row("All published", _ => true);
        Row("With no mark", cell => cell.Quality == Quality.Acceptable);
        Row("Marked `E`", cell => cell.Quality == Quality.Caution);
        Row("National", cell => cell.IsNational);

        void Row(string name, Func<(Quality Quality, bool IsNational, bool Holds), bool> kind) =>
            Console.WriteLine(
                $"| {name} | {cells.Count(kind):N0} | {cells.Where(kind).Average(cell => cell.Holds ? 1 : 0):0.0%} |"
            );
    }
}
