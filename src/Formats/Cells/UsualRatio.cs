using FamilyEstimates.Domain;

namespace FamilyEstimates.Formats;

/// <summary>
/// The bounds of the ratio between two sums in the same unit. They are assumed, and wide enough to catch only a slip
/// such as figures in thousands.
/// </summary>
internal sealed record UsualRatio(double Least, double Most)
{
    /// <summary>A year's events of one kind, for each family or woman.</summary>
    public static UsualRatio OfEvents { get; } = new(2e-4, 1);

    /// <summary>A year's migrants, who may be very few, for each resident.</summary>
    public static UsualRatio OfMigrants { get; } = new(0, 1);

    /// <summary>Two counts of much the same thing.</summary>
    public static UsualRatio OfLikeCounts { get; } = new(0.2, 5);

    public void Check((string Name, double Sum) figures, (string Name, double Sum) beside, Findings findings)
    {
        if (!(figures.Sum > 0 && beside.Sum > 0))
            return;
        var ratio = figures.Sum / beside.Sum;
        if (ratio < Least || ratio > Most)
            findings.Doubt(Messages.Parts.OutOfScale(figures.Name, figures.Sum, beside.Name, beside.Sum));
    }

    /// <summary>The mean over years of each year's sum. Gaps are passed over.</summary>
    public static double Yearly(IEnumerable<(int Year, double Count)> rows)
    {
        var years = rows.Where(row => double.IsFinite(row.Count)).GroupBy(row => row.Year, row => row.Count);
        return years.Select(year => year.Sum()).DefaultIfEmpty().Average();
    }
}
