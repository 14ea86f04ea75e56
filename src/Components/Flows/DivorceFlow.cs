using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>A divorce ends a family when there is no dependent child. Otherwise one parent keeps the children, and the family.</summary>
internal sealed class DivorceFlow
{
    private readonly EventSeries divorces;
    private readonly Findings findings;

    public DivorceFlow(EventSeries divorces, FlowContext context)
    {
        (this.divorces, findings) = (divorces, context.Findings);
        divorces.RequireWhereKnown(row => row.Children.HasFlag(DependentChildren.Zero), "couples with 0 dependent children", context);
    }

    public double NetFormation(int year, string region) => -Count(year, region, DependentChildren.Zero);

    public double Count(int year, string region, DependentChildren children)
    {
        var rows = divorces.In(year, region).Where(row => row.Count != 0 && (row.Children & children) != 0).ToList();
        if (rows.Find(row => !children.HasFlag(row.Children)) is { } mixed)
            findings.Refuse(mixed.Source, "dependent_children", "divorces not told apart by children", "0, 1 or 2+, or shares for them in splits.csv");
        return ExactSum.Of(rows, row => row.Count);
    }
}
