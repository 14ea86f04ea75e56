using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;

namespace FamilyEstimates.Cli;

/// <summary>Carries the rows that a method of event history set aside into the account of their file.</summary>
internal static class UnusedRowsAccount
{
    public static void LeaveOut(this InputAccounts inputs, string file, IEnumerable<UnusedRows> unused)
    {
        foreach (var (reason, count) in unused)
            inputs.LeaveOut(file, reason, count);
    }
}
