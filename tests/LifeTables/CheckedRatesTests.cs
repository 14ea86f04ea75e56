using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Tests;

/// <summary>The library refuses numbers that cannot be what they stand for. All the inputs are synthetic.</summary>
public sealed class CheckedRatesTests
{
    private const double Sound = 0.5;

    private static readonly double[] NeverSound = [-0.5, double.NaN, double.PositiveInfinity, double.NegativeInfinity];

    private static readonly FamilyRates Rates = new(
        [new("single", false), new("married", true)],
        [
            .. from age in Enumerable.Range(-1, 4)
            from status in (string[])["single", "married"]
            select new Rate(null, age, status, null, 0.1),
        ]
    )
    {
        Presence = [new(null, 0, 0.9)],
    };

    private static readonly WomenCount Wives = new(2000, 1, "married", 0, 100);
    private static readonly FatherInputs Fathers = new(0.5, 0.5, [], [new(0, 0, 1)]);
    private static readonly ProjectionInputs Inputs = new(Rates, [Wives]);
    private static readonly LexisCell Cell = new(2000, 1, "single", 0, 10);

    private static readonly ObservedPopulation Observed = new(
        ["single"],
        [Cell with { Age = 0, Value = 100 }, Cell with { Value = 100 }, Cell with { Year = 2001, Value = 190 }],
        [Cell],
        [],
        [],
        [new(2000, 0, 1), new(2001, 0, 1)]
    );

    private static readonly Dictionary<string, Func<double, FamilyRates>> RatesWith = new()
    {
        ["mortality"] = value => Rates with { Mortality = [.. Rates.Mortality, new(null, 1, "single", null, value)] },
        ["fertility"] = value => Rates with { Fertility = [new(null, 1, "single", 0, value)] },
        ["emigration"] = value => Rates with { Emigration = [new(null, 1, "single", null, value)] },
        ["transitions"] = value =>
            Rates with
            {
                Transitions = [new(null, 1, "single", null, value) { To = "married" }],
            },
    };

    private static readonly Dictionary<string, Action<double>> Amounts = new()
    {
        ["population"] = value => Project(Inputs with { Population = [Wives with { Women = value }] }),
        ["immigrants"] = value => Project(Inputs with { Immigration = [Wives with { Women = value }] }),
        ["factor"] = value => Project(Inputs with { Changes = [new(RateKind.Mortality, [(2000, value)])] }),
        ["men's unions"] = value => Project(Fathers with { Partners = [new(1, value, 0, 0)] }),
        ["men's separations"] = value => Project(Fathers with { Partners = [new(1, 0, value, 0)] }),
        ["men's deaths"] = value => Project(Fathers with { Partners = [new(1, 0, 0, value)] }),
        ["model couples"] = value => Project(Fathers with { ModelTable = [new(0, 0, value)] }),
        ["census"] = value => Rebuild(Observed with { Censuses = [.. Observed.Censuses, Cell with { Value = value }] }),
        ["deaths"] = value => Rebuild(Observed with { Deaths = [Cell with { Value = value }] }),
        ["status changes"] = value => Rebuild(Observed with { StatusChanges = [Cell with { Value = value }] }),
        ["births"] = value => Rebuild(Observed with { Births = [Cell with { Value = value }] }),
        ["observed immigrants"] = value => Rebuild(Observed with { Immigrants = [Cell with { Value = value }] }),
        ["observed emigrants"] = value => Rebuild(Observed with { Emigrants = [Cell with { Value = value }] }),
        ["at risk"] = value => Tabulate(new(AgeGroup.Of(0)) { AtRisk = value, Events = 0 }),
        ["events"] = value => Tabulate(new(AgeGroup.Of(0)) { AtRisk = 1, Events = value }),
        ["survival ratio"] = value =>
            Tabulate(
                new(AgeGroup.Of(0))
                {
                    AtRisk = 1,
                    Events = 0,
                    SurvivalRatio = value,
                }
            ),
    };

    private static readonly Dictionary<string, Action<double>> Shares = new()
    {
        ["presence in a table"] = value => FamilyStatusTable.Series(Rates with { Presence = [new(null, 0, value)] }),
        ["presence in a projection"] = value =>
            Project(Inputs with { Rates = Rates with { Presence = [new(null, 0, value)] } }),
        ["girls in a projection"] = value => Project(Inputs with { Girls = value }),
        ["custody at death"] = value => Project(Fathers with { CustodyAtDeath = value }),
        ["custody at separation"] = value => Project(Fathers with { CustodyAtSeparation = value }),
        ["girls in a reconstruction"] = value => Rebuild(Observed with { Girls = value }),
        ["children with mother"] = value =>
            Rebuild(Observed with { ChildrenWithMother = [new(2000, 0, value), new(2001, 0, 1)] }),
    };

    private static readonly Dictionary<string, Action<int>> AgesAndParities = new()
    {
        ["age of a rate"] = value =>
            FamilyStatusTable.Series(Rates with { Fertility = [new(null, value - 1, "single", 0, 0)] }),
        ["parity of a rate"] = value =>
            FamilyStatusTable.Series(Rates with { Fertility = [new(null, 1, "single", value, 0)] }),
        ["age of presence"] = value => FamilyStatusTable.Series(Rates with { Presence = [new(null, value, 1)] }),
        ["age of women"] = value => Project(Inputs with { Population = [Wives with { Age = value }] }),
        ["parity of women"] = value => Project(Inputs with { Population = [Wives with { Parity = value }] }),
        ["age of a child"] = value =>
            Project(Inputs with { Population = [Wives with { Parity = 1, ChildrenAges = [value] }] }),
        ["age of immigrants"] = value => Project(Inputs with { Immigration = [Wives with { Age = value - 1 }] }),
        ["children's age group"] = value => Project(Inputs with { ChildAgeGroups = [value] }),
        ["children of a couple"] = value => Project(Fathers with { ModelTable = [new(0, value, 1)] }),
        ["age of a child with mother"] = value =>
            Rebuild(Observed with { ChildrenWithMother = [new(2000, value, 1), new(2001, value, 1)] }),
    };

    public static TheoryData<string> RateTables => [.. RatesWith.Keys];

    public static TheoryData<string> AmountNames => [.. Amounts.Keys];

    public static TheoryData<string> ShareNames => [.. Shares.Keys];

    public static TheoryData<string> AgeAndParityNames => [.. AgesAndParities.Keys];

    [Theory]
    [MemberData(nameof(RateTables))]
    public void A_rate_may_pass_1_but_is_finite_and_not_negative(string table)
    {
        Accepts(value => FamilyStatusTable.Series(RatesWith[table](value)), 1.5, butNot: NeverSound);
        Accepts(value => Project(Inputs with { Rates = RatesWith[table](value) }), 1.5, butNot: NeverSound);
    }

    [Theory]
    [MemberData(nameof(AmountNames))]
    public void A_count_or_factor_is_finite_and_not_negative(string input) =>
        Accepts(Amounts[input], Sound, butNot: NeverSound);

    [Theory]
    [MemberData(nameof(ShareNames))]
    public void A_probability_lies_from_0_to_1(string input) =>
        Accepts(Shares[input], Sound, butNot: [.. NeverSound, 1.01, 61]);

    [Theory]
    [MemberData(nameof(AgeAndParityNames))]
    public void An_age_or_parity_below_the_lowest_is_refused(string input) =>
        Accepts(AgesAndParities[input], 0, butNot: [-1]);

    [Fact]
    public void A_fault_in_a_row_made_in_code_names_its_table()
    {
        var negative = () => FamilyStatusTable.Series(RatesWith["fertility"](-0.5));
        var tooHigh = () => FamilyStatusTable.Series(RatesWith["mortality"](3));

        negative.Should().Throw<InvalidInputException>().WithMessage("fertility.csv, column rate: found -0.5;*");
        tooHigh.Should().Throw<InvalidInputException>().WithMessage("mortality.csv, column rate:*add up to 3;*");
    }

    [Theory]
    [InlineData(3, "single", 0, 0)]
    [InlineData(0, "widowed", 0, 0)]
    [InlineData(0, "single", 0, 2)]
    [InlineData(0, "single", 1, -1)]
    public void A_table_gives_no_figure_for_a_state_that_it_lacks(int age, string status, int parity, int children)
    {
        var table = FamilyStatusTable.Series(Rates with { Fertility = [new(null, 1, "single", 1, 0.1)] })[0];

        var read = () => table.Survivors(age, new(status, parity, children));

        read.Should().Throw<ArgumentOutOfRangeException>();
    }

    [Fact]
    public void Factors_that_overflow_together_are_a_fault()
    {
        RateChange huge = new(RateKind.Mortality, [(2000, 1e200)]);

        var project = () => Project(Inputs with { Changes = [huge, huge] });

        project.Should().Throw<InvalidInputException>().WithMessage("*smaller factors*");
    }

    [Theory]
    [InlineData("mortality", "age,status,rate\n0,single,0.1\n1+,single,#", "rate")]
    [InlineData("fertility", "age,status,parity,rate\n0,single,0,0.1\n1,single,0,#", "rate")]
    [InlineData("child_presence", "age,probability\n0,0.9\n1,#", "probability")]
    [InlineData("population", "year,age,status,parity,women\n2000,0,single,0,5\n2000,1,single,0,#", "women")]
    [InlineData("scenarios", "scenario,input,year,factor\na,mortality,2000,1\na,mortality,2001,#", "factor")]
    [InlineData("custody", "event,share\ndeath,0.5\nseparation,#", "share")]
    public void The_command_line_reports_such_a_cell_as_a_fault(string table, string text, string column)
    {
        foreach (var cell in (string[])["-0.5", "NaN", "Infinity", "1e999"])
        {
            using var box = new Sandbox()
                .Write("r/statuses.csv", "status,in_union\nsingle,false")
                .Write("r/child_presence.csv", "age,probability\n0,0.9")
                .Write("r/mortality.csv", "age,status,rate\n0,single,0.1\n1+,single,0.5")
                .Write("r/population.csv", "year,age,status,parity,women\n2000,0,single,0,100")
                .Write($"r/{table}.csv", text.Replace("#", cell, StringComparison.Ordinal));

            box.Run("project @r --to 2003 --out @o").Refuses($"{table}.csv, line 3, column {column}");
        }
    }

    private static void Accepts<T>(Action<T> run, T sound, T[] butNot)
    {
        run.Invoking(action => action(sound)).Should().NotThrow();
        foreach (var value in butNot)
        {
            var error = Record.Exception(() => run(value));
            (error is InvalidInputException or ArgumentException).Should().BeTrue($"{value} gave {error}");
        }
    }

    private static void Project(ProjectionInputs inputs) => _ = new FamilyProjection(inputs, 2002);

    private static void Project(FatherInputs fathers) => Project(Inputs with { Fathers = fathers });

    private static void Rebuild(ObservedPopulation observed) => Reconstruction.Between(observed);

    private static void Tabulate(CohortCounts row) => CohortTable.Of([row], CohortMethod.Probabilities);
}
