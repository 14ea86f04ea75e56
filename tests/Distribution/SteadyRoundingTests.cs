using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Tests;

public class SteadyRoundingTests
{
    private static readonly string[] Places = ["A", "B", "C"];

    /// <summary>Few cases are tried in every outcome, and many are bounded.</summary>
    [Theory]
    [InlineData(2, true)]
    [InlineData(12, true)]
    [InlineData(12, false)]
    public void A_table_that_is_called_steady_rounds_alike_under_any_readings(int cases, bool hasTotals)
    {
        List<bool> verdicts = [];
        Property.Holds(
            random =>
            {
                var settled = Enumerable.Range(0, 30).Select(i => Draw(random, i, 1_000, isCase: false)).ToList();
                var weight = random.Pick(1, 10, 100);
                var open = Enumerable.Range(30, cases).Select(i => Draw(random, i, weight, isCase: true)).ToList();
                var totals = hasTotals ? Places.ToDictionary(place => place, _ => 5_000.0 + random.Next(5_000)) : null;

                verdicts.Add(IsSteady(settled, open, totals));

                if (!verdicts[^1])
                    return;
                var published = Rounded([.. settled, .. open], totals);
                for (var trial = 0; trial < 10; trial++)
                {
                    var decided = open.Select(one => one.As(random.Pick([.. one.Possibilities])));
                    Rounded([.. settled, .. decided], totals).Should().Equal(published);
                }
            },
            times: 60
        );

        verdicts.Should().Contain(true).And.Contain(false);
    }

    private static bool IsSteady(
        List<RecodedHousehold> settled,
        List<RecodedHousehold> open,
        Dictionary<string, double>? totals
    )
    {
        ProfileCount count = new(new());
        settled.Concat(open).ToList().ForEach(count.Add);
        Dictionary<CountedUnit, IReadOnlyDictionary<string, double>> byUnit = [];
        if (totals is not null)
            byUnit[CountedUnit.Families] = totals;
        CaseEffects effects = new(count, open, byUnit, region => region, new(0, 0, 1, 1, 100));
        var choices = open.ConvertAll(one => one.Possibilities.Select(one.As).Select(effects.Deciding).ToList());
        var table = effects.Tables().Single(table => table is { Unit: CountedUnit.Families, Name: "family_type" });
        return SteadyRounding.Holds(table, choices, 100);
    }

    private static List<double> Rounded(List<RecodedHousehold> households, Dictionary<string, double>? totals)
    {
        var rows = Places.Select(place =>
        {
            var families = households.Where(one => one.Household.Region == place).SelectMany(one => one.CensusFamilies);
            var weights = Enum.GetValues<FamilyType>()
                .Select(type => families.Where(family => family.Type == type).Sum(family => family.Head.Weight!.Value))
                .ToArray();
            return Array.ConvertAll(weights, weight =>
                totals is null ? weight : weight / weights.Sum() * totals[place]
            );
        });
        return [.. ControlledRounding.Round([.. rows], 100).SelectMany(row => row)];
    }

    /// <summary>A couple or a lone mother; or, as a case, a grandchild who may be a son's or a daughter's.</summary>
    private static RecodedHousehold Draw(Random random, int number, double heaviest, bool isCase)
    {
        var weight = heaviest * (0.1 + random.NextDouble());
        List<Person> persons = [Member(1, Relationships.Head, 50, Sexes.Female)];
        persons.Add(Member(2, Relationships.Child, 24, Sexes.Female));
        Person[] sonAndGrandchild =
        [
            Member(3, Relationships.Child, 25, Sexes.Male),
            Member(4, Relationships.Grandchild, 1, Sexes.Male),
        ];
        if (isCase)
            persons.AddRange(sonAndGrandchild);
        else if (random.Next(2) == 0)
            persons.Add(Member(3, Relationships.Partner, 52, Sexes.Male));
        return new Recoder(new()).Examine(new($"{number}", Places[number % Places.Length], persons));

        Person Member(int id, Relationships relationship, int age, Sexes sex) =>
            new($"{id}", relationship, new AgeGroup(age, age), sex, MaritalStatuses.Single) { Weight = weight };
    }
}
