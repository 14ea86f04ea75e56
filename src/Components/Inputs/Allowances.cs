using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// The family allowance file, from which moves between regions are measured. The two files name the tables in faults.
/// </summary>
public sealed record Allowances(
    IReadOnlyList<AllowanceAccounts> Accounts,
    IReadOnlyList<AllowanceTransfer> Transfers,
    bool ByCalendarYear = false,
    string AccountsFile = "allowance_accounts.csv",
    string TransfersFile = "allowance_transfers.csv"
);

/// <summary>The accounts open in a region at the date of a census.</summary>
public sealed record AllowanceAccounts(int Year, string Region, double Count)
{
    private readonly double count = Require.Count(Count);

    internal AllowanceAccounts(int year, string region, Unchecked count)
        : this(year, region, 0) => this.count = count.Value;

    /// <summary>The region, which is not blank.</summary>
    public string Region
    {
        get;
        init => field = Require.Name(value);
    } = Require.Name(Region);

    /// <summary>A finite count of 0 or more.</summary>
    public double Count
    {
        get => count;
        init => count = Require.Count(value);
    }
}

/// <summary>Accounts, not persons, moved from one region to another during a year.</summary>
public sealed record AllowanceTransfer(int Year, string Origin, string Destination, double Count)
{
    private readonly double count = Require.Count(Count);

    internal AllowanceTransfer(int year, string origin, string destination, Unchecked count)
        : this(year, origin, destination, 0) => this.count = count.Value;

    /// <summary>The region left, which is not blank.</summary>
    public string Origin
    {
        get;
        init => field = Require.Name(value);
    } = Require.Name(Origin);

    /// <summary>The region entered, which is not blank.</summary>
    public string Destination
    {
        get;
        init => field = Require.Name(value);
    } = Require.Name(Destination);

    /// <summary>A finite count of 0 or more.</summary>
    public double Count
    {
        get => count;
        init => count = Require.Count(value);
    }
}
