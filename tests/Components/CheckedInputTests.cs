using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tests;

/// <summary>The library refuses values that cannot be, and the command line reports them as faults.</summary>
public sealed class CheckedInputTests
{
    private static readonly PersonGroup Married = new(Sexes.All, AgeGroup.All, MaritalStatuses.Married);
    private static readonly CensusCount Census = new(1976, "QC", 10_000);
    private static readonly EventCount Deaths = new(1976, "QC", Married, 100);
    private static readonly ProbabilityRow Dissolution = new(null, Married, 0.61);
    private static readonly MarriagePair Pair = new(null, MaritalStatuses.Single, MaritalStatuses.Single, 5);
    private static readonly AllowanceAccounts Accounts = new(1976, "QC", 5);
    private static readonly AllowanceTransfer Transfer = new(1976, "QC", "ON", 5);
    private static readonly Split Men = new("deaths", "sex", new("male"), 0.5);
    private static readonly Closure Closed = new("QC", 99, 100);

    private static readonly ComponentInputs Inputs = new()
    {
        Censuses = [Census],
        Deaths = new("deaths", [Deaths]),
        DeathDissolution = new("death_dissolution", [Dissolution]),
    };

    private static ComponentEstimate Estimate => ComponentMethod.Estimate(Inputs, 1976, 1977);

    [Fact]
    public void Sound_values_are_accepted() => Estimate.Families(1977, "QC").Should().Be(10_000 - 61);

    [Theory]
    [InlineData(-100)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_count_is_finite_and_not_negative(double count) =>
        AllAreRefused(
            () => new CensusCount(1976, "QC", count),
            () => Census with { Families = count },
            () => new EventCount(1976, "QC", Married, count),
            () => Deaths with { Count = count },
            () => new MarriagePair(null, MaritalStatuses.Single, MaritalStatuses.Single, count),
            () => Pair with { Count = count },
            () => new AllowanceAccounts(1976, "QC", count),
            () => Accounts with { Count = count },
            () => new AllowanceTransfer(1976, "QC", "ON", count),
            () => Transfer with { Count = count },
            () => new Closure("QC", count, 100),
            () => new Closure("QC", 100, count),
            () => Closed with { Estimate = count },
            () => Closed with { Census = count },
            () => Intercensal.Revise(Estimate, new Dictionary<string, double> { ["QC"] = count })
        );

    [Theory]
    [InlineData(61)]
    [InlineData(-0.5)]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    public void A_probability_or_share_lies_from_0_to_1(double share) =>
        AllAreRefused(
            () => Inputs with { DeathDissolution = new("table", [new(null, Married, share)]) },
            () => Inputs with { LoneParentRates = new("table", [Dissolution with { Probability = share }]) },
            () => Inputs with { SplitCustodyShare = share },
            () => new Split("deaths", "sex", new("male"), share),
            () => Men with { Share = share },
            () => Men with { Low = share },
            () => Men with { High = share },
            () => new MarriageCases(share, 0),
            () => new MarriageCases(0, share),
            () => default(MarriageCases) with { LoneParentRate = share },
            () => default(MarriageCases) with { SpouseLoneParentRate = share }
        );

    [Fact]
    public void Net_formation_alone_may_fall_to_minus_1()
    {
        var inputs = Inputs with
        {
            Deaths = null,
            Marriages = new("marriages", [new(1976, "QC", PersonGroup.Everyone, 200)]),
            MarriageFormation = new("formation", [new(null, PersonGroup.Everyone, -1)]),
        };

        ComponentMethod.Estimate(inputs, 1976, 1977).Families(1977).Should().Be(10_000 - 100);
        AllAreRefused(() => new ProbabilityRow(null, Married, -1.01));
    }

    [Theory]
    [InlineData("")]
    [InlineData(" ")]
    public void A_region_is_not_blank(string blank) =>
        AllAreRefused(
            () => new CensusCount(1976, blank, 1),
            () => Census with { Region = blank },
            () => new EventCount(1976, blank, Married, 1),
            () => Deaths with { Region = blank },
            () => new ProbabilityRow(blank, Married, 1),
            () => Dissolution with { Region = blank },
            () => new MarriagePair(blank, MaritalStatuses.Single, MaritalStatuses.Single, 1),
            () => Pair with { Region = blank },
            () => new AllowanceAccounts(1976, blank, 1),
            () => Accounts with { Region = blank },
            () => new AllowanceTransfer(1976, blank, "ON", 1),
            () => new AllowanceTransfer(1976, "QC", blank, 1),
            () => Transfer with { Origin = blank },
            () => Transfer with { Destination = blank },
            () => Men.Category with { Region = blank },
            () => new Closure(blank, 1, 1),
            () => Closed with { Region = blank },
            () => Estimate.Families(1977, blank)
        );

    [Fact]
    public void A_code_is_one_that_is_defined() =>
        AllAreRefused(
            () => Census with { Type = (FamilyType)7 },
            () => Deaths with { Persons = Married with { Sex = (Sexes)4 } },
            () => Deaths with { Children = 0 },
            () => Pair with { WifeStatus = (MaritalStatuses)64 },
            () => Men with { Input = "death" }
        );

    [Fact]
    public void Nothing_that_is_needed_may_be_missing() =>
        AllAreRefused(
            () => ComponentMethod.Estimate(null!, 1976, 1977),
            () => ComponentMethod.Estimate(Inputs with { Deaths = new("deaths", [null!]) }, 1976, 1977),
            () => ComponentMethod.Estimate(Inputs with { DeathDissolution = null }, 1976, 1977),
            () => Inputs with { Censuses = null! },
            () => new MethodClosure("given", [null!]),
            () => Intercensal.Revise(Estimate, new Dictionary<string, double> { ["ON"] = 1 })
        );

    [Fact]
    public void No_region_takes_the_name_of_the_total()
    {
        var inputs = Inputs with { Censuses = [Census, Census with { Region = Regions.Total }] };

        AllAreRefused(() => ComponentMethod.Estimate(inputs, 1976, 1977));
    }

    [Fact]
    public void A_row_added_to_a_table_afterwards_is_checked_too()
    {
        List<ProbabilityRow> rows = [];
        var inputs = Inputs with { DeathDissolution = new("death_dissolution", rows) };
        rows.Add(Dissolution with { Probability = -0.5 });

        AllAreRefused(() => ComponentMethod.Estimate(inputs, 1976, 1977));
    }

    [Theory]
    [InlineData("census_families.csv", "families")]
    [InlineData("census_families.csv", "region")]
    [InlineData("marriages.csv", "count")]
    [InlineData("marriage_pairs.csv", "count")]
    [InlineData("lone_parent_rates.csv", "probability")]
    [InlineData("divorces.csv", "count")]
    [InlineData("deaths.csv", "count")]
    [InlineData("death_dissolution.csv", "probability")]
    [InlineData("international_migration.csv", "count")]
    [InlineData("allowance_accounts.csv", "count")]
    [InlineData("allowance_accounts.csv", "region")]
    [InlineData("allowance_transfers.csv", "count")]
    [InlineData("allowance_transfers.csv", "origin")]
    public void A_bad_cell_is_a_fault_of_its_line_and_column(string file, string column)
    {
        string[] badCells = column is "region" or "origin" ? ["", "\u00a0"] : ["-3", "many", "NaN", "1e999", ""];
        foreach (var cell in badCells)
        {
            using var box = new Sandbox().WriteAll("s", Studies.TwoProvinces);
            var rows = box.Text($"s/{file}").Trim().Split('\n').Select(line => line.Split(',')).ToList();
            rows[1][Array.IndexOf(rows[0], column)] = cell;
            box.Write($"s/{file}", string.Join('\n', rows.Select(row => string.Join(',', row))));

            box.Run("estimate @s").Refuses($"{file}, line 2, column {column}");
        }
    }

    [Theory]
    [InlineData("splits.csv", "input,dimension,category,share\ndeaths,sex,male,61", "share")]
    [InlineData("splits.csv", "input,dimension,category,share,low\ndeaths,sex,male,1,-1", "low")]
    [InlineData("splits.csv", "input,dimension,category,share,high\ndeaths,sex,male,1,many", "high")]
    [InlineData("marriage_formation.csv", "sex,age_group,marital_status,probability\nall,all,all,-2", "probability")]
    [InlineData("population.csv", "year,region,age_group,count\n1976,QC,all,-1\n1976,ON,all,9", "count")]
    public void A_bad_cell_of_an_optional_table_is_named(string file, string text, string column)
    {
        using var box = new Sandbox().WriteAll("s", Studies.TwoProvinces).Write($"s/{file}", text);

        box.Run("estimate @s").Error.Should().Contain($"{file}, line 2, column {column}");
    }

    [Fact]
    public void Ranges_whose_high_ends_pass_1_together_still_give_an_estimate()
    {
        using var box = new Sandbox().WriteAll("s", Studies.TwoProvinces);
        box.Write("s/divorces.csv", "year,region,count\n1976,QC,100\n1976,ON,100");
        box.Write(
            "s/splits.csv",
            """
            input,dimension,category,share,low,high,source
            divorces,dependent_children,0,0.4,,,assumed
            divorces,dependent_children,1,0.3,0.2,0.6,assumed
            divorces,dependent_children,2+,0.3,0.2,0.6,assumed
            """
        );

        box.Run("estimate @s").Succeeds();

        box.Account("QC").Number("divorces").Should().Be(-40);
    }

    private static void AllAreRefused(params Func<object>[] attempts) =>
        attempts.Should().AllSatisfy(attempt => attempt.Should().Throw<ArgumentException>());
}
