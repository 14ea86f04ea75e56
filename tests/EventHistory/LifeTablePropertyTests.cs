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
                var split = rows.SelectMany(row => random.Next(2) == 0 ? Halves(row) : [row]);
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
                    var spells = rows.Where(row => row.Group == group.Levels[0]);
                    var plainSums = counts.Select(interval => spells.Sum(spell => Exposure(spell, interval)));
                    counts.Select(interval => interval.Exposure).Should().Equal(plainSums, Close);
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

    private static Spell[] Halves(Spell spell)
    {
        var cut = (spell.Episode.Start + spell.Episode.Stop) / 2;
        var before = spell.Episode with { Stop = cut, Event = false };
        var after = spell.Episode with { Start = cut };
        return [spell with { Episode = before }, spell with { Episode = after }];
    }

    private static double Exposure(Spell spell, IntervalCounts interval)
    {
        var from = Math.Max(spell.Episode.Start, interval.Age);
        var to = Math.Min(spell.Episode.Stop, interval.Age + interval.Width);
        return spell.Weight * Math.Max(0, to - from);
    }

    private static Spell[] Draw(Random random) => [.. Enumerable.Range(0, 60).SelectMany(id => DrawPerson(id, random))];

    private static IEnumerable<Spell> DrawPerson(int id, Random random)
    {
        var start = random.Next(20) / 10.0;
        var weight = 0.5 + random.NextDouble();
        var spells = random.Next(1, 5);
        for (var k = 1; k <= spells; k++)
        {
            var stop = Math.Round(start + (random.Next(1, 40) / 10.0), 1);
            var hasEvent = k == spells && random.Next(2) == 0;
            yield return new(new($"{id}", start, stop, hasEvent), random.Pick("a", "b"), weight);
            start = stop;
        }
    }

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
