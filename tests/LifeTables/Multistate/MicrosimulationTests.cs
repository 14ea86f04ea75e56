using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Tests;

public sealed class MicrosimulationTests
{
    [Fact]
    public void The_conditional_table_agrees_with_simulated_women()
    {
        Random random = new(1);
        var women = Enumerable.Range(0, 60_000).Select(_ => new MadeUpWomen.Woman(random)).ToList();
        var table = FamilyStatusTable.Series(MadeUpWomen.Rates(), (28, new("married", 2, 1))).Single();

        for (var age = 17; age <= 41; age++)
        {
            if (age == 28)
            {
                women = women.FindAll(woman =>
                    woman is { IsAlive: true, Status: 1, Parity: 2 } && MadeUpWomen.Woman.Count(woman.Children, 28) == 1
                );
            }

            if (age is 29 or 32 or 36 or 41)
            {
                var found = women
                    .Where(woman => woman.IsAlive)
                    .CountBy(woman => new FamilyState(
                        MadeUpWomen.Statuses[woman.Status].Name,
                        woman.Parity,
                        MadeUpWomen.Woman.Count(woman.Children, age)
                    ))
                    .ToDictionary();
                foreach (var state in table.States)
                {
                    Agree(
                        found.GetValueOrDefault(state),
                        table.Survivors(age, state) / 1000 * women.Count,
                        $"{state} at {age}"
                    );
                }
            }

            women.ForEach(woman => woman.LiveThrough(age));
        }

        women.Count.Should().BeGreaterThan(2000, "a small group would agree with anything");
    }

    [Fact]
    public void Childrens_age_groups_male_lone_parents_and_stepfamilies_agree_with_simulated_women()
    {
        const int Women = 60_000;
        const int Years = 16;
        Random random = new(2);
        var women = Enumerable.Range(0, Women).Select(_ => new MadeUpWomen.Woman(random, withFathers: true)).ToList();
        for (var age = 17; age < 17 + Years; age++)
            women.ForEach(woman => woman.LiveThrough(age));

        FamilyProjection projection = new(
            new(MadeUpWomen.Rates(), [new(2000, 17, "single", 0, Women)])
            {
                Fathers = MadeUpWomen.Fathers,
                ChildAgeGroups = [0, 4],
                Girls = 0,
            },
            2000 + Years
        );

        var men = women.SelectMany(woman => woman.Custodians).ToList();
        var last = projection.Families.Where(row => row.Year == 2000 + Years).ToList();
        foreach (var row in last.Where(row => row.Type != FamilyType.Couple))
        {
            var broods =
                row.Type == FamilyType.MaleLoneParent
                    ? men.Where(man => man.State == 0).Select(man => man.Children)
                    : women.Where(woman => woman is { IsAlive: true, Status: not 1 }).Select(woman => woman.Children);
            Agree(
                broods.Count(children =>
                    MadeUpWomen.Woman.Count(children, 17 + Years, row.ChildAges.From, row.ChildAges.To) == row.Children
                ),
                row.Families,
                $"{row}"
            );
        }

        var couples = projection
            .Stepfamilies.Where(row => row.Year == 2000 + Years)
            .Select(row => row.Couples)
            .ToList();
        foreach (var his in new[] { 1, 2 })
        {
            Agree(
                men.Count(man => man.State == 1 && MadeUpWomen.Woman.Count(man.Children, 17 + Years) == his),
                couples.Where(cell => cell.FathersChildren == his).Sum(cell => cell.Couples),
                $"stepfamilies with {his}"
            );
        }

        Agree(
            women.Count(woman => woman is { IsAlive: true, Status: 1 }),
            last.Where(row => row.Type == FamilyType.Couple && row.ChildAges == AgeGroup.All).Sum(row => row.Families),
            "couples"
        );
        last.Where(row => row.Type == FamilyType.MaleLoneParent)
            .Should()
            .HaveCount(6)
            .And.Contain(row => row.Families > 1000);

        // Fitting keeps the model table's association: its odds ratio for one and two children each is (2 × 5) / (3 ×
        // 3).
        (Cell(1, 1) * Cell(2, 2) / Cell(1, 2) / Cell(2, 1)).Should().BeApproximately(10.0 / 9, 1e-9);

        double Cell(int hers, int his) =>
            couples.Single(cell => (cell.MothersChildren, cell.FathersChildren) == (hers, his)).Couples;
    }

    /// <summary>
    /// Within four standard errors of a count, which no one of these hundred cells should pass by chance.
    /// </summary>
    private static void Agree(int simulated, double expected, string what) =>
        ((double)simulated).Should().BeApproximately(expected, (4 * Math.Sqrt(expected)) + 1e-6, what);
}
