using FamilyEstimates.EventHistory;

namespace FamilyEstimates.Tests;

public sealed class LifeTablePropertyTests
{
    private static readonly double[] Breaks = [1, 2, 4, 5, 8];

    [Fact]
    public void Splitting_episodes_and_shuffling_rows_change_nothing() =>
        Property.Holds(
            random =>
            {
                var rows = Draw(random);
                var split = rows.SelectMany(row =>
                    (row.Episode.Start + row.Episode.Stop) / 2 is var cut && random.Next(2) == 0
                        ? new[]
                        {
                            row with
                            {
                                Episode = row.Episode with { Stop = cut, Event = false },
                            },
                            row with
                            {
                                Episode = row.Episode with { Start = cut },
                            },
                        }
                        : [row]
                );
                Figures(Table(random.Shuffled(split), Breaks)).Should().Equal(Figures(Table(rows, Breaks)), Close);
            },
            40
        );

    [Fact]
    public void The_unit_and_the_origin_of_time_change_nothing() =>
        Property.Holds(
            random =>
            {
                var rows = Draw(random);
                var unit = random.Pick(12, 365.25, 0.1);
                var shift = random.Pick(0, 15, -3.3);
                var moved = rows.Select(row =>
                    row with
                    {
                        Episode = row.Episode with
                        {
                            Start = (row.Episode.Start + shift) * unit,
                            Stop = (row.Episode.Stop + shift) * unit,
                        },
                    }
                );
                Figures(Table([.. moved], [.. Breaks.Select(age => (age + shift) * unit)]))
                    .Should()
                    .Equal(Figures(Table(rows, Breaks)), Close);
            },
            40
        );

    [Fact]
    public void Exposure_is_the_plain_sum_and_the_risk_set_adds_up() =>
        Property.Holds(
            random =>
            {
                var rows = Draw(random);
                foreach (var group in Table(rows, Breaks).Groups)
                {
                    var counts = group.Rows.Select(row => row.Counts).ToList();
                    counts
                        .Select(one => one.Exposure)
                        .Should()
                        .Equal(
                            counts.Select(one =>
                                rows.Where(row => row.Group == group.Levels[0])
                                    .Sum(row =>
                                        row.Weight
                                        * Math.Max(
                                            0,
                                            Math.Min(row.Episode.Stop, one.Age + one.Width)
                                                - Math.Max(row.Episode.Start, one.Age)
                                        )
                                    )
                            ),
                            Close
                        );
                    counts
                        .Skip(1)
                        .Select(one => one.AtRisk)
                        .Should()
                        .Equal(
                            counts.SkipLast(1).Select(one => one.AtRisk + one.Entries - one.Withdrawals - one.Events),
                            Close
                        );
                }
            },
            40
        );

    [Fact]
    public void Robust_errors_equal_those_from_nudging_each_persons_weight() =>
        Property.Holds(
            random =>
            {
                const double Nudge = 1e-6;
                var rows = Draw(random);
                var estimates = Estimates(Table(rows, Breaks));
                var squares = new double[estimates.Count];
                foreach (var id in rows.Select(row => row.Episode.Id).Distinct())
                {
                    var nudged = Estimates(
                        Table(
                            [
                                .. rows.Select(row =>
                                    row.Episode.Id == id ? row with { Weight = row.Weight * (1 + Nudge) } : row
                                ),
                            ],
                            Breaks
                        )
                    );
                    for (var i = 0; i < squares.Length; i++)
                        squares[i] += Math.Pow((nudged[i].Value - estimates[i].Value) / Nudge, 2);
                }

                foreach (var (i, estimate) in estimates.Index().Where(one => double.IsFinite(one.Item.StandardError)))
                    estimate.StandardError.Should().BeApproximately(Math.Sqrt(squares[i]), 1e-5);
            },
            10
        );

    private static bool Close(double one, double other) =>
        one.Equals(other) || Math.Abs(one - other) <= 1e-7 * Math.Max(1, Math.Abs(one));

    private static Spell[] Draw(Random random) =>
        [
            .. Enumerable
                .Range(0, 60)
                .SelectMany(id =>
                {
                    var time = random.Next(20) / 10.0;
                    var weight = 0.5 + random.NextDouble();
                    var spells = random.Next(1, 5);
                    return Enumerable
                        .Range(1, spells)
                        .Select(k => new Spell(
                            new(
                                $"{id}",
                                time,
                                time = Math.Round(time + (random.Next(1, 40) / 10.0), 1),
                                k == spells && random.Next(2) == 0
                            ),
                            random.Pick("a", "b"),
                            weight
                        ))
                        .ToArray();
                }),
        ];

    private static LifeTable Table(Spell[] rows, double[] breaks) =>
        LifeTable.Of(
            new(
                [.. rows.Select(row => row.Episode)],
                [Covariate.Factor("group", rows.Select(row => row.Group))],
                [.. rows.Select(row => row.Weight)]
            ),
            new(breaks) { By = ["group"] }
        );

    private static List<BoundedValue> Estimates(LifeTable table) =>
        [
            .. table.Groups.SelectMany(group =>
                group
                    .Rows.SelectMany(row => new[] { row.Rate, row.Survival, row.CumulativeHazard })
                    .Concat(group.Steps.SelectMany(step => new[] { step.Survival, step.CumulativeHazard }))
            ),
        ];

    private static List<double> Figures(LifeTable table) =>
        [
            .. table.Groups.SelectMany(group =>
                group
                    .Rows.SelectMany(row =>
                        new[]
                        {
                            row.Counts.AtRisk,
                            row.Counts.Entries,
                            row.Counts.Withdrawals,
                            row.Counts.Events,
                            row.Probability,
                            row.Survival.Value,
                            row.Survival.Lower,
                            row.CumulativeHazard.Value,
                            row.CumulativeHazard.Upper,
                        }
                    )
                    .Concat(
                        group.Steps.SelectMany(step =>
                            new[] { step.Survival.Value, step.Survival.StandardError, step.CumulativeHazard.Value }
                        )
                    )
            ),
        ];

    private sealed record Spell(Episode Episode, string Group, double Weight);
}
