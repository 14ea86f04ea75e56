namespace FamilyEstimates.Domain;

/// <summary>A total that a table gives beside its parts.</summary>
internal static class StatedTotal
{
    /// <summary>Published parts are rounded, and a national total may hold small territories. A wider gap means rows are missing.</summary>
    private const double ToleratedGap = 0.005;

    /// <summary>Whether a total and its parts differ by more than rounding can explain.</summary>
    public static bool Disagree(double total, double parts) =>
        Math.Abs(total - parts) > Math.Max(1, ToleratedGap * Math.Abs(total));

    /// <summary>For a total that is only set aside, beside parts that are sound without it.</summary>
    public static void Compare(SourceRow source, double total, double parts, Findings findings)
    {
        findings.Inputs.LeaveOut(source, Reasons.Total);
        DoubtGap(source, total, parts, findings);
    }

    public static void DoubtGap(SourceRow source, double total, double parts, Findings findings)
    {
        if (Disagree(total, parts))
            findings.Doubt(Messages.Common.TotalNearParts(source, total, parts));
    }

    public static void Check(SourceRow source, string column, double total, double parts, Findings findings)
    {
        findings.Inputs.LeaveOut(source, Reasons.Total);
        var gap = Math.Abs(total - parts);
        if (Disagree(total, parts))
        {
            findings.Refuse(
                source,
                column,
                Messages.Common.TotalUnlikeParts(total, parts),
                Messages.Common.TotalEqualToParts
            );
        }
        else if (gap > 1e-9 * total)
        {
            findings.Doubt(Messages.Common.TotalNearParts(source, total, parts));
        }
        else if (gap >= 0)
        {
            findings.Doubt(Messages.Common.TotalsBesideParts(source.File));
        }
    }
}
