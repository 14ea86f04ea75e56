using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Tests;

public sealed class MultistatePropertyTests
{
    [Fact]
    public void Women_are_conserved_and_expectancies_add_up_to_those_of_the_ordinary_life_table() =>
        Property.Holds(
            random =>
            {
                var table = FamilyStatusTable.Series(MadeUpWomen.Rates(3 * random.NextDouble())).Single();

                // Mortality is the same in every state, so the totals follow a plain life table.
                var alive = 1000.0;
                var years = 0.0;
                for (var age = 0; age <= MadeUpWomen.LastAge; age++)
                {
                    table.States.Sum(state => table.Survivors(age, state)).Should().BeApproximately(alive, 1e-9);
                    var rate = MadeUpWomen.Death(age);
                    var opening = alive;
                    alive *= (1 - (rate / 2)) / (1 + (rate / 2));
                    years += age == MadeUpWomen.LastAge ? opening / rate : (opening + alive) / 2;
                }

                table.States.Sum(state => table.Expectancy(0, state)).Should().BeApproximately(years / 1000, 1e-10);
            },
            times: 20
        );

    [Fact]
    public void The_conditional_tables_of_all_states_add_up_to_the_whole_table() =>
        Property.Holds(
            random =>
            {
                var rates = MadeUpWomen.Rates(0.5 + random.NextDouble());
                var at = random.Next(21, 38);
                var whole = FamilyStatusTable.Series(rates).Single();
                var later = at + random.Next(15);

                var parts = whole
                    .States.Select(state =>
                        (
                            Women: whole.Survivors(at, state),
                            Table: FamilyStatusTable.Series(rates, (at, state)).Single()
                        )
                    )
                    .ToList();

                foreach (var state in whole.States)
                {
                    parts
                        .Sum(part => part.Women * part.Table.Survivors(later, state) / 1000)
                        .Should()
                        .BeApproximately(whole.Survivors(later, state), 1e-9);
                }
            },
            times: 5
        );

    [Fact]
    public void Women_by_status_and_parity_depend_neither_on_the_horizon_nor_on_the_children_counted() =>
        Property.Holds(
            random =>
            {
                var women = (
                    from age in Enumerable.Range(0, 61)
                    from status in MadeUpWomen.Statuses
                    from parity in Enumerable.Range(0, age < 18 ? 1 : 3)
                    select new WomenCount(2000, age, status.Name, parity, random.Next(1, 900))
                ).ToList();
                ProjectionInputs inputs = new(
                    MadeUpWomen.Rates(2 * random.NextDouble()),
                    [.. women, .. women.Select(row => row with { Year = 2004, Women = row.Women + 5 })]
                )
                {
                    Immigration =
                    [
                        new(null, 25, "married", 1, 80),
                        new(null, 30, "single", 2, 40) { ChildrenAges = [2, 5] },
                        new(null, -1, "single", 0, 7),
                    ],
                };

                FamilyProjection near = new(inputs, 2006, womenOnly: true);
                FamilyProjection far = new(inputs with { Fathers = random.Pick(null, MadeUpWomen.Fathers) }, 2012);

                far.Women.Where(row => row.Year <= 2006)
                    .Should()
                    .Equal(near.Women, (one, other) =>
                        one with { Women = 0 } == other with { Women = 0 } && Math.Abs(one.Women - other.Women) < 1e-8
                    );
                var counted = far.WomenByChildren.ToLookup(
                    row => (row.Year, row.Age, row.State.Status, row.State.Parity),
                    row => row.Women
                );
                far.Women.Where(row => row.Year >= 2010)
                    .Should()
                    .OnlyContain(row =>
                        Math.Abs(
                            counted[ValueTuple.Create(row.Year!.Value, row.Age, row.Status, row.Parity)].Sum()
                                - row.Women
                        ) < 1e-8
                    );
            },
            times: 6
        );
}
