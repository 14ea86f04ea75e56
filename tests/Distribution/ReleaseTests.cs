using FamilyEstimates.Distribution;
using FamilyEstimates.Formats;

namespace FamilyEstimates.Tests;

public sealed class ReleaseTests
{
    [Fact]
    public void Rounded_tables_add_up_both_ways_and_no_figure_moves_by_a_whole_base() =>
        Property.Holds(
            random =>
            {
                var rows = random.Next(1, 12);
                var columns = random.Next(1, 9);
                var unit = random.Pick(1, 5, 10, 100);
                var cells = Grid(rows, columns, () =>
                    random.Pick(
                        0,
                        unit * random.Next(9) / 2.0,
                        3 * unit * random.NextDouble(),
                        1e6 * random.NextDouble()
                    )
                );

                var rounded = ControlledRounding.Round(cells, unit);

                var exact = WithTotals(cells);
                rounded
                    .Should()
                    .BeEquivalentTo(WithTotals([.. rounded[..^1].Select(row => row[..^1])]), options =>
                        options.WithStrictOrdering()
                    );
                rounded
                    .SelectMany(row => row)
                    .Zip(exact.SelectMany(row => row))
                    .Should()
                    .OnlyContain(cell => cell.First % unit == 0 && Math.Abs(cell.First - cell.Second) < unit - 1e-9);
            },
            times: 1000
        );

    [Fact]
    public void A_table_whose_first_row_totals_cannot_stand_gets_others() =>
        ControlledRounding
            .Round(
                [
                    [5, 0],
                    [5, 0],
                    [0, 5],
                    [0, 5],
                ],
                10
            )[^1]
            .Should()
            .Equal(10, 10, 20);

    [Theory]
    [InlineData(0, 0.0, "F")]
    [InlineData(4, 0.01, "x")]
    [InlineData(9, 0.01, "F")]
    [InlineData(50, 0.34, "F")]
    [InlineData(50, 0.2, "E")]
    [InlineData(50, 0.16, "")]
    public void The_policy_marks_a_cell_by_its_sample_and_its_variation(int sample, double variation, string mark) =>
        new ReleaseCell(PolicySettings.Default.Judge(new(0.5, 100, 0.5 * variation, sample, 500)), null)
            .Mark.Should()
            .Be(mark);

    private static double[][] Grid(int rows, int columns, Func<double> cell) =>
        [.. Enumerable.Range(0, rows).Select(_ => Enumerable.Range(0, columns).Select(_ => cell()).ToArray())];

    private static double[][] WithTotals(double[][] cells) =>
        [
            .. cells
                .Append([.. cells[0].Select((_, c) => cells.Sum(row => row[c]))])
                .Select(row => row.Append(row.Sum()).ToArray()),
        ];
}
