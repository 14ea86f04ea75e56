using Xunit.Abstractions;
using static FamilyEstimates.Tests.SimulatedFamilies;

namespace FamilyEstimates.Tests;

/// <summary>The documented chain, run once on three censuses and a survey of the simulated families.</summary>
public sealed class SimulatedChain : IDisposable
{
    public const int YearOfSurvey = 2012;

    public SimulatedChain()
    {
        Box.WriteAll(".", new SimulatedSources(Lives).Files());
        string[] commands =
        [
            "reconstruct @observed --out @rates",
            "episodes @persons.csv @changes.csv --origin 0 --event status=married --out @episodes",
            "life-table @episodes/episodes.csv --breaks 18:40:2 --by status --rates @rates --as transition "
                + $"--to married --year {YearOfSurvey} --out @survey",
            "status-table @rates --out @table",
            $"project @rates --to {Horizon} --child-age-groups 0 --out @projection",
        ];
        foreach (var command in commands)
            Box.Run(command).Succeeds();
        Survivors = Box.Table("table/survivors.csv").ToLookup(row => (int)row.Number("age"));
    }

    internal List<Life> Lives { get; } = new SimulatedFamilies().Lives;

    internal Sandbox Box { get; } = new();

    internal ILookup<int, Row> Survivors { get; }

    public void Dispose() => Box.Dispose();
}

/// <summary>Every figure must be within four standard errors of what the simulated people did.</summary>
public sealed class WholeChainTests(SimulatedChain chain, ITestOutputHelper output) : IClassFixture<SimulatedChain>
{
    private const int YearsObserved = SimulatedSources.LastCensus - FirstCensus;

    /// <summary>The mean of the yearly tables rests on about as many women as there are in that many cohorts.</summary>
    private const int WomenObserved = YearsObserved * CohortSize;

    private List<Life> Founders => chain.Lives[..SimulatedFamilies.Founders];

    [Theory]
    [InlineData(19)]
    [InlineData(22)]
    [InlineData(26)]
    [InlineData(32)]
    [InlineData(42)]
    public void The_tables_give_the_women_of_each_exact_age(int age)
    {
        var alive = Founders.FindAll(life => life.AgeAtDeath > age);
        var rows = chain.Survivors[age].ToList();

        MeanAgrees($"married at {age}", Mean(rows, IsMarried), alive.Select(life => MarriedAt(life, age)));
        MeanAgrees(
            $"parity at {age}",
            Mean(rows, row => row.Number("parity")),
            alive.Select(life => (double)life.At(age).Parity)
        );
        MeanAgrees(
            $"children at {age}",
            Mean(rows, row => row.Number("children")),
            alive.Select(life => (double)life.ChildrenWithHer(life.Born + age))
        );
    }

    [Fact]
    public void The_tables_give_the_length_of_life()
    {
        var years = chain.Survivors.SelectMany(rows => rows).Sum(row => row.Number("years_lived"));

        MeanAgrees("years of life", years / 1000 / YearsObserved, Founders.Select(life => life.AgeAtDeath));
    }

    [Theory]
    [InlineData(19)]
    [InlineData(25)]
    public void The_table_of_the_surveys_year_gives_the_women_who_have_married(int age)
    {
        var rows = chain.Survivors[age].Where(row => row.Number("year") == SimulatedChain.YearOfSurvey).ToList();
        var alive = Founders.Where(life => life.AgeAtDeath > age);

        MeanAgrees(
            $"single at {age}, by the survey",
            Mean(rows, row => row["status"] == "single" ? 1 : 0),
            alive.Select(life => life.At(age).Status == "single" ? 1.0 : 0),
            SimulatedSources.Respondents
        );
    }

    /// <summary>
    /// A count has its own Poisson error. Past the last census, the projection also carries forward the error of one
    /// year's rates, which is that of the year's births and, for lone parents, of its divorces.
    /// </summary>
    [Theory]
    [InlineData(SimulatedSources.LastCensus)]
    [InlineData(Horizon)]
    public void The_projection_gives_the_families(int year)
    {
        var rows = chain.Box.Table("projection/families.csv").FindAll(row => row.Number("year") == year);
        var families = chain.Lives.SelectMany(life => FamiliesOf(life, year)).ToLookup(f => f.Type, f => f.Children);
        var ofBirths = year == Horizon ? 1.0 / EventsInLastYear("birth") : 0;
        var ofDivorces = year == Horizon ? 1.0 / EventsInLastYear("divorced") : 0;

        families.Should().HaveCount(3);
        foreach (var type in families)
        {
            var projected = rows.FindAll(row => row["family_type"] == type.Key);
            var ofRates = ofBirths + (type.Key == "couple" ? 0 : ofDivorces);
            var children = projected.Sum(row => row.Number("children") * row.Number("families"));
            TotalAgrees($"{type.Key} in {year}", projected.Sum(row => row.Number("families")), type.Select(_ => 1));
            TotalAgrees($"children of {type.Key} in {year}", children, type);

            void TotalAgrees(string what, double found, IEnumerable<int> each)
            {
                double total = each.Sum();
                Agrees(what, found, total, Math.Sqrt(each.Sum(count => count * count) + (total * total * ofRates)));
            }
        }
    }

    private static IEnumerable<(string Type, int Children)> FamiliesOf(Life life, int year)
    {
        var hers = life.ChildrenWithHer(year);
        if (life.IsAlive(year) && life.At(year - life.Born).Status == "married")
            yield return ("couple", hers);
        else if (hers > 0)
            yield return ("female_lone_parent", hers);

        var withFathers = life.Children.Where(child => child.IsWithAParent(year) && child.GoesToFather <= year);
        foreach (var father in withFathers.CountBy(child => child.GoesToFather))
            yield return ("male_lone_parent", father.Value);
    }

    private static double IsMarried(Row row) => row["status"] == "married" ? 1 : 0;

    private static double MarriedAt(Life life, int age) => life.At(age).Status == "married" ? 1 : 0;

    private static double Mean(List<Row> rows, Func<Row, double> figure) =>
        rows.Sum(row => figure(row) * row.Number("women")) / rows.Sum(row => row.Number("women"));

    private int EventsInLastYear(string what) =>
        chain.Lives.Sum(life =>
            life.Events.Count(one => one.What == what && (int)(life.Born + one.Age) == SimulatedSources.LastCensus - 1)
        );

    private void MeanAgrees(string what, double found, IEnumerable<double> lived, int observed = WomenObserved)
    {
        var values = lived.ToList();
        var mean = values.Average();
        var variance = values.Average(value => (value - mean) * (value - mean));
        Agrees(what, found, mean, Math.Sqrt((variance / observed) + (variance / values.Count)));
    }

    private void Agrees(string what, double found, double truth, double standardError)
    {
        output.WriteLine($"{what}: {found:F4} for {truth:F4}, {(found - truth) / standardError:F1} standard errors");
        found.Should().BeApproximately(truth, 4 * standardError, what);
    }
}
