using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// A divorce ends a family when there is no dependent child. Otherwise it leaves one family, or with split custody two.
/// </summary>
internal sealed class DivorceFlow
{
    private readonly EventSeries divorces;
    private readonly Findings findings;
    private readonly Probability splitCustody;

    public DivorceFlow(EventSeries divorces, FlowContext context)
    {
        this.divorces = divorces;
        findings = context.Findings;
        splitCustody = new(context.Inputs.SplitCustodyShare);
        divorces.RequireWhereKnown(
            row => row.Children.HasFlag(DependentChildren.Zero),
            Messages.Flows.ChildlessCouples
        );
    }

    public double NetFormation(int year, Region region) =>
        SplitCustodies(year, region) - Count(year, region, DependentChildren.Zero);

    public double SplitCustodies(int year, Region region) =>
        splitCustody.Value == 0 ? 0 : splitCustody.Value * Count(year, region, DependentChildren.TwoOrMore);

    public double Count(int year, Region region, DependentChildren children)
    {
        var rows = divorces.In(year, region).Where(row => row.Count != 0 && (row.Children & children) != 0).ToList();
        if (rows.Find(row => !children.HasFlag(row.Children)) is { } mixed)
        {
            findings.Refuse(
                mixed.Source,
                "dependent_children",
                Messages.Flows.DivorcesWithoutChildren,
                Messages.Flows.ChildrenOrShares
            );
        }

        return ExactSum.Of(rows, row => row.Count);
    }
}
