using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>Everything that the component method reads. A component whose table is null is left out.</summary>
public sealed record ComponentInputs
{
    /// <summary>Families by region at each census.</summary>
    public required IReadOnlyList<CensusCount> Censuses
    {
        get;
        init => field = Require.Rows(value);
    }

    /// <summary>Persons marrying, two a marriage, by previous marital status.</summary>
    public EventTable? Marriages { get; init; }

    /// <summary>
    /// Net formation probabilities. Without them the annex computes its own from the next two tables.
    /// </summary>
    public ProbabilityTable? MarriageFormation { get; init; }

    /// <summary>The share of each group that heads a lone-parent family.</summary>
    public ProbabilityTable? LoneParentRates
    {
        get;
        init => field = RequireInput.NoNetProbability(value);
    }

    /// <summary>Marriages by the previous status of both spouses.</summary>
    public IReadOnlyList<MarriagePair>? MarriagePairs { get; init; }

    /// <summary>Divorces by number of dependent children.</summary>
    public EventTable? Divorces { get; init; }

    /// <summary>
    /// The share of divorces with two or more dependent children in which each parent keeps some. The paper takes none.
    /// </summary>
    public double SplitCustodyShare
    {
        get;
        init => field = Require.Probability(value);
    }

    /// <summary>Deaths of persons.</summary>
    public EventTable? Deaths { get; init; }

    /// <summary>The chance that a death ends a family.</summary>
    public ProbabilityTable? DeathDissolution
    {
        get;
        init => field = RequireInput.NoNetProbability(value);
    }

    /// <summary>Persons arriving from abroad.</summary>
    public EventTable? Immigration { get; init; }

    /// <summary>Persons leaving for abroad.</summary>
    public EventTable? Emigration { get; init; }

    /// <summary>Family allowance accounts, and their transfers between regions.</summary>
    public Allowances? Allowances { get; init; }

    /// <summary>Shares that stand in for the columns that an event table lacks.</summary>
    public IReadOnlyList<Split> Splits
    {
        get;
        init => field = Require.Rows(value);
    } = [];

    internal IEnumerable<EventTable> EventTables =>
        new[] { Marriages, Divorces, Deaths, Immigration, Emigration }.OfType<EventTable>();

    /// <summary>Checks the lists, whose rows have checked themselves. A list can change after it is given.</summary>
    internal void CheckLists()
    {
        if (Require.Rows(Censuses, nameof(Censuses)).Any(count => count.Region == Regions.Total))
            throw new ArgumentException($"The name \"{Regions.Total}\" is kept for the sum of the regions.");
        foreach (var table in EventTables)
            Require.Rows(table.Rows, table.File);
        RequireInput.NoNetProbability(LoneParentRates, nameof(LoneParentRates));
        RequireInput.NoNetProbability(DeathDissolution, nameof(DeathDissolution));
        Require.Rows(MarriagePairs ?? [], nameof(MarriagePairs));
        Require.Rows(Splits, nameof(Splits));
        if (MarriageFormation is not null)
            Require.Rows(MarriageFormation.Rows, nameof(MarriageFormation));
        if (Allowances is not null)
        {
            Require.Rows(Allowances.Accounts, nameof(Allowances));
            Require.Rows(Allowances.Transfers, nameof(Allowances));
        }
    }

    /// <summary>The regions counted at a census, in natural order.</summary>
    internal IReadOnlyList<string> RegionsAt(int year) =>
        [
            .. Censuses
                .Where(count => count.Year == year)
                .Select(count => count.Region)
                .Distinct()
                .Order(NaturalOrder.Instance),
        ];

    internal Dictionary<string, double> FamiliesAt(int year) =>
        Censuses
            .Where(count => count.Year == year)
            .GroupBy(count => count.Region)
            .ToDictionary(region => region.Key, region => ExactSum.Of(region, count => count.Families));
}
