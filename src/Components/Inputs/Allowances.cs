namespace FamilyEstimates.Components;

/// <summary>The family allowance file, from which moves between regions are measured. The two files name the tables in faults.</summary>
public sealed record Allowances(
    IReadOnlyList<AllowanceAccounts> Accounts,
    IReadOnlyList<AllowanceTransfer> Transfers,
    bool ByCalendarYear = false,
    string AccountsFile = "allowance_accounts.csv",
    string TransfersFile = "allowance_transfers.csv"
);

/// <summary>The accounts open in a region at the date of a census.</summary>
public sealed record AllowanceAccounts(int Year, string Region, double Count);

/// <summary>Accounts, not persons, moved from one region to another during a year.</summary>
public sealed record AllowanceTransfer(int Year, string Origin, string Destination, double Count);
