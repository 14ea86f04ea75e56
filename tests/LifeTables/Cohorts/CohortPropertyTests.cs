using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Tests;

public sealed class CohortPropertyTests
{
    private static readonly CohortMethod[] Methods =
    [
        CohortMethod.Probabilities,
        CohortMethod.Exact,
        CohortMethod.FirstKindRates,
        CohortMethod.Rates,
        CohortMethod.Proportions,
    ];

    [Fact]
    public void With_no_disturbing_events_all_methods_give_the_share_and_mean_age_that_were_counted() =>
        Property.Holds(random =>
        {
            var counts = Cohort(random, disturbance: 0);
            var events = counts.Sum(row => row.Events ?? 0);
            foreach (var table in Methods.Select(method => CohortTable.Of(counts, method)))
            {
                table.Intensity.Should().BeApproximately(events / counts[0].AtRisk!.Value, 1e-10);
                table
                    .MeanAge.Should()
                    .BeApproximately(counts.Sum(row => (row.Age.From + 0.5) * row.Events ?? 0) / events, 1e-8);
            }
        });

    [Fact]
    public void Row_order_and_the_unit_of_counts_change_nothing() =>
        Property.Holds(random =>
        {
            var counts = Cohort(random, disturbance: 0.02);
            var method = random.Pick(Methods);
            var scaled = counts.Select(row =>
                row with
                {
                    AtRisk = 7 * row.AtRisk,
                    Events = 7 * row.Events,
                    DisturbingEvents = 7 * row.DisturbingEvents,
                    CohortSize = 7 * row.CohortSize,
                }
            );
            var table = CohortTable.Of(counts, method);
            var other = CohortTable.Of(random.Shuffled(scaled), method);
            other.Intensity.Should().BeApproximately(table.Intensity, 1e-10);
            other.MeanAge.Should().BeApproximately(table.MeanAge, 1e-8);
        });

    [Fact]
    public void Survivors_and_events_add_up_to_the_radix() =>
        Property.Holds(random =>
        {
            var rows = CohortTable.Of(Cohort(random, disturbance: 0.3), random.Pick(Methods[..3])).Rows;
            foreach (var (row, next) in rows.Zip(rows.Skip(1)))
            {
                row.Probability.Should().BeInRange(0, 1);
                (row.CumulatedEvents + next.Survivors).Should().BeApproximately(CohortTable.Radix, 1e-9);
            }
        });

    [Fact]
    public void The_exact_method_recovers_the_risk_behind_the_counts() =>
        Property.Holds(random =>
        {
            var n = random.NextDouble();
            var q = random.NextDouble();
            CohortCounts row = new(AgeGroup.Of(20))
            {
                AtRisk = 1000,
                Events = 1000 * n * (1 - (q / 2)),
                DisturbingEvents = 1000 * q * (1 - (n / 2)),
            };
            CohortTable.Of([row], CohortMethod.Exact).Intensity.Should().BeApproximately(n, 1e-9);
        });

    private static List<CohortCounts> Cohort(Random random, double disturbance)
    {
        var first = random.Next(40);
        var ages = random.Next(1, 12);
        var size = 100 + (1e6 * random.NextDouble());
        var atRisk = size;
        List<CohortCounts> rows = [];
        for (var age = first; age < first + ages; age++)
        {
            var events = 0.3 * random.NextDouble() * atRisk;
            var exits = disturbance * random.NextDouble() * atRisk;
            rows.Add(
                new(AgeGroup.Of(age))
                {
                    AtRisk = atRisk,
                    Events = events,
                    DisturbingEvents = exits,
                    CohortSize = size,
                }
            );
            atRisk = atRisk - events - exits;
            size = size - exits;
        }

        return [.. rows, new(AgeGroup.Of(first + ages)) { AtRisk = atRisk, CohortSize = size }];
    }
}
