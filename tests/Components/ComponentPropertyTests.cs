using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tests;

public sealed class ComponentPropertyTests
{
    private static readonly MaritalStatuses[] Statuses = [MaritalStatuses.Single, MaritalStatuses.WidowedOrDivorced];
    private static readonly AgeGroup[] Ages = [new(15, 34), AgeGroup.AndOver(35)];

    [Fact]
    public void Opening_plus_flows_is_closing_and_the_next_opening() =>
        Property.Holds(random =>
        {
            var estimate = ComponentMethod.Estimate(RandomStudy(random), 2000, 2003);

            foreach (var account in estimate.Accounts)
            {
                var flows = account.Flows;
                var sum =
                    account.Opening
                    + flows.Marriages
                    + flows.Divorces
                    + flows.Deaths
                    + flows.Immigration
                    + flows.Emigration
                    + flows.InterprovincialIn
                    + flows.InterprovincialOut;
                sum.Should().BeApproximately(estimate.Families(account.Year + 1, account.Region), 1e-6);
                account.Opening.Should().Be(estimate.Families(account.Year, account.Region));
            }

            estimate
                .Regions.Sum(region => estimate.Families(2003, region))
                .Should()
                .BeApproximately(estimate.Families(2003), 1e-6);
        });

    [Fact]
    public void Interprovincial_flows_net_to_zero() =>
        Property.Holds(random =>
            ComponentMethod
                .Estimate(RandomStudy(random), 2000, 2003)
                .Accounts.Where(account => account.Region == Regions.Total)
                .Should()
                .HaveCount(3)
                .And.OnlyContain(account =>
                    Math.Abs(account.Flows.InterprovincialIn + account.Flows.InterprovincialOut) < 1e-9
                )
        );

    [Fact]
    public void Row_order_does_not_change_a_bit() =>
        Property.Holds(random =>
        {
            var study = RandomStudy(random);
            var shuffled = study with
            {
                Censuses = random.Shuffled(study.Censuses),
                Marriages = study.Marriages! with { Rows = random.Shuffled(study.Marriages.Rows) },
                Deaths = study.Deaths! with { Rows = random.Shuffled(study.Deaths.Rows) },
                LoneParentRates = study.LoneParentRates! with { Rows = random.Shuffled(study.LoneParentRates.Rows) },
                MarriagePairs = random.Shuffled(study.MarriagePairs!),
                Allowances = study.Allowances! with { Transfers = random.Shuffled(study.Allowances.Transfers) },
            };

            ComponentMethod
                .Estimate(shuffled, 2000, 2003)
                .Accounts.Should()
                .Equal(ComponentMethod.Estimate(study, 2000, 2003).Accounts);
        });

    [Fact]
    public void The_four_cases_are_a_whole_and_net_to_one_less_both_rates() =>
        Property.Holds(random =>
        {
            MarriageCases cases = new(random.NextDouble(), random.NextDouble());

            (cases.BothHeads + cases.OnlySelfHead + cases.OnlySpouseHead + cases.NeitherHead)
                .Should()
                .BeApproximately(1, 1e-14);
            cases.NetFormation.Should().BeApproximately(1 - cases.LoneParentRate - cases.SpouseLoneParentRate, 1e-14);
        });

    internal static ComponentInputs RandomStudy(Random random)
    {
        var regions = Enumerable.Range(1, random.Next(2, 6)).Select(number => $"R{number}").ToList();
        var years = Enumerable.Range(2000, 4).ToList();
        List<PersonGroup> Groups(params MaritalStatuses[] statuses) =>
            [
                .. from sex in new[] { Sexes.Male, Sexes.Female }
                from age in Ages
                from status in statuses
                select new PersonGroup(sex, age, status),
            ];
        EventTable Events(List<PersonGroup> groups, params DependentChildren[] children) =>
            new(
                "events",
                [
                    .. from year in years
                    from region in regions
                    from persons in groups
                    from dependants in children.DefaultIfEmpty(DependentChildren.All)
                    select new EventCount(year, region, persons, 1 + (500 * random.NextDouble()))
                    {
                        Children = dependants,
                    },
                ],
                ByCalendarYear: random.Next(2) == 0
            );
        ProbabilityTable Rates(List<PersonGroup> groups) =>
            new("rates", groups.ConvertAll(persons => new ProbabilityRow(null, persons, random.NextDouble())));

        return new()
        {
            Censuses =
            [
                .. from region in regions
                from type in Enum.GetValues<FamilyType>()
                select new CensusCount(2000, region, random.Next(30_000, 300_000), type),
            ],
            Marriages = Events(Groups(Statuses)),
            LoneParentRates = Rates(Groups(Statuses)),
            MarriagePairs =
            [
                .. from wife in Statuses
                from husband in Statuses
                select new MarriagePair(null, wife, husband, random.Next(1, 100)),
            ],
            Divorces = Events(
                [PersonGroup.Everyone],
                DependentChildren.Zero,
                DependentChildren.One,
                DependentChildren.TwoOrMore
            ),
            Deaths = Events(Groups(MaritalStatuses.Married, MaritalStatuses.Widowed)),
            DeathDissolution = Rates(Groups(MaritalStatuses.Married, MaritalStatuses.WidowedOrDivorced)),
            Immigration = Events(Groups(MaritalStatuses.Married, MaritalStatuses.Single)),
            Emigration = Events(Groups(MaritalStatuses.Married)),
            Allowances = new(
                regions.ConvertAll(region => new AllowanceAccounts(2000, region, random.Next(40_000, 80_000))),
                [
                    .. from year in years
                    from origin in regions
                    from destination in regions
                    where origin != destination && (origin == "R1" || random.Next(2) == 0)
                    select new AllowanceTransfer(year, origin, destination, random.Next(200)),
                ]
            ),
        };
    }
}
