using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Tests;

/// <summary>Synthetic samples, checked in floating point against cells that are counted here.</summary>
public sealed class ProtectionTests
{
    private static readonly string[] Kinds =
    [
        "head 40 m married; spouse 38 f married",
        "head 40 m married; spouse 38 f married; child 9 m",
        "head 60 m married; spouse 58 f married; child 9 m; child 7 f",
        "head 40 f single; child 9 m",
        "head 30 f divorced; child 9 m; child 3 f",
        "head 60 m widowed; child 16 m",
        "head 70 f widowed",
    ];

    [Fact]
    public void No_confidential_cell_follows_from_the_published_ones_of_any_table_region_or_unit()
    {
        var checkedCells = 0;
        Property.Holds(
            random =>
            {
                var counts = Counts(random, random.Pick(1, 2, 3, 5, 35));
                var survey = Release(counts).Survey;

                survey.Withheld.Should().BeNull();
                var cells = Cells(survey, counts);
                List<double[]> published = [];
                foreach (var (_, kinds) in cells.Where(cell => cell.Released.Figure is not null))
                {
                    if (Beyond(published, kinds) is { } direction)
                        published.Add(direction);
                }

                foreach (var (_, kinds) in cells.Where(cell => cell.Released.Quality == Quality.Confidential))
                {
                    Beyond(published, kinds).Should().NotBeNull();
                    checkedCells++;
                }
            },
            times: 25
        );
        checkedCells.Should().BePositive();
    }

    [Fact]
    public void The_audit_fails_tables_that_hide_only_their_small_cells()
    {
        var (survey, sample) = Release([
            [60, 60, 60, 60, 60, 2, 60],
        ]);
        var marked = survey.Families.Select(table => new ReleaseTable(table.Source, survey.Policy)).ToList();

        ReleaseAudit.Passes(Linked(survey.Families)).Should().BeTrue();
        ReleaseAudit.Passes(Linked(marked)).Should().BeFalse();

        LinkedTables Linked(IReadOnlyList<ReleaseTable> tables) =>
            new([new(sample.Families, tables, HasOwnTotals: true)], sample.Kinds, region => region);
    }

    [Fact]
    public void A_sample_with_no_small_cell_has_none_hidden_as_confidential() =>
        Release([
            [60, 60, 60, 60, 60, 60, 60],
            [60, 60, 60, 60, 60, 7, 60],
        ])
            .Survey.Units.SelectMany(unit => unit.Tables)
            .SelectMany(table => table.Cells.SelectMany(row => row))
            .Should()
            .NotContain(cell => cell.Quality == Quality.Confidential);

    [Fact]
    public void Modelled_cells_do_not_add_up_to_a_confidential_cell_of_the_nation()
    {
        int[][] twoLoneFathersInAll =
        [
            [600, 600, 600, 600, 600, 2, 600],
            [600, 600, 600, 600, 600, 0, 600],
        ];

        var survey = Release(twoLoneFathersInAll, ShareEstimator.Composite).Survey;

        var types = survey.Families.Single(table => table.Source.Name == "family_type");
        var fathers = types.Source.Categories.ToList().IndexOf("male_lone_parent");
        var hidden = types.Cells.Select(row => row.Count(cell => cell.Figure is null)).ToList();
        types.IsModelled.Should().BeTrue();
        types.Cells[^1][fathers].Quality.Should().Be(Quality.Confidential);
        hidden[^1].Should().BeGreaterThan(1, "the nation's total less its other types would give it");
        hidden[..^1].Max().Should().BeGreaterThan(1, "so would the regions' totals less their other types");
    }

    private static int[][] Counts(Random random, int regions) =>
        [
            .. Enumerable
                .Range(0, regions)
                .Select(_ => Kinds.Select((_, kind) => kind == 0 ? 30 : random.Pick(0, 1, 3, 7, 20, 40)).ToArray()),
        ];

    private static (SurveyResult Survey, SurveySample Sample) Release(
        int[][] counts,
        ShareEstimator estimator = ShareEstimator.Direct
    )
    {
        SurveySample sample = new(
            new()
            {
                Estimator = estimator,
                By =
                [
                    ["family_type", "size"],
                ],
            },
            "roster",
            new(),
            allUnits: true
        );
        Dictionary<string, double> totals = [];
        foreach (var (region, ofKinds) in counts.Index())
        {
            totals[$"{region}"] = 100 * ofKinds[..^1].Sum();
            foreach (var (kind, count) in Kinds.Zip(ofKinds))
            {
                var household = Households.Of(kind).Weighted(() => 100) with { Region = $"{region}" };
                var recoded = new Recoder(new()).Recode(household);
                for (var i = 0; i < count; i++)
                    sample.Add(recoded);
            }
        }

        Dictionary<CountedUnit, IReadOnlyDictionary<string, double>> byUnit = new() { [CountedUnit.Families] = totals };
        return (
            SurveyResult
                .Unprotected(null, sample, new(), byUnit, region => region, PolicySettings.Default, null)
                .Result(),
            sample
        );
    }

    /// <summary>Each cell as a sum of the sampled kinds. A kind's categories are those of a survey of it alone.</summary>
    private static List<(ReleaseCell Released, double[] Kinds)> Cells(SurveyResult survey, int[][] counts)
    {
        var sampled = (
            from region in counts.Index()
            from kind in Enumerable.Range(0, Kinds.Length)
            where counts.Any(anywhere => anywhere[kind] > 0)
            select (Region: region.Index, Kind: kind)
        ).ToArray();
        var categories = Array.ConvertAll(Kinds, CategoriesOf);
        return
        [
            .. from unit in survey.Units
            from table in unit.Tables
            from row in table.Cells.Index()
            from cell in row.Item.Zip(table.Source.Categories.Append("total"))
            let name = (unit.Name, table.Source.Name, cell.Second)
            let kinds = Array.ConvertAll(sampled, one =>
                (row.Index == counts.Length || row.Index == one.Region) && categories[one.Kind].Contains(name) ? 1.0 : 0
            )
            select (cell.First, kinds),
        ];
    }

    private static HashSet<(string, string, string)> CategoriesOf(string kind)
    {
        // A region needs a family, so the person who lives alone has two couples beside her.
        var hasFamily = kind != Kinds[^1];
        var counts = Array.ConvertAll(Kinds, other => other == kind ? 1 : 0);
        counts[0] += hasFamily ? 0 : 2;
        return
        [
            .. from unit in Release([counts]).Survey.Units
            where hasFamily || unit.Name != "families"
            from table in unit.Tables
            from cell in table.Source.Cells[0].Zip(table.Source.Categories)
            where cell.First.SampleSize % 2 == 1
            from category in new[] { cell.Second, "total" }
            select (unit.Name, table.Source.Name, category),
        ];
    }

    /// <summary>The direction in which a sum leaves the span of some orthonormal ones, if it does.</summary>
    private static double[]? Beyond(List<double[]> span, double[] sum)
    {
        var rest = sum.ToArray();
        foreach (var direction in span)
        {
            var along = 0.0;
            for (var i = 0; i < rest.Length; i++)
                along += rest[i] * direction[i];
            for (var i = 0; i < rest.Length; i++)
                rest[i] -= along * direction[i];
        }

        var length = Math.Sqrt(rest.Sum(value => value * value));
        return length < 1e-7 ? null : Array.ConvertAll(rest, value => value / length);
    }
}
