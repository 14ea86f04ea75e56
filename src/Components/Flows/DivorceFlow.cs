using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>A divorce ends a family when there is no dependent child. Otherwise it leaves one family, or with split custody two.</summary>
internal sealed class DivorceFlow
{
    private readonly EventSeries divorces;
    private readonly Findings findings;
    private readonly double splitCustody;

    public DivorceFlow(EventSeries divorces, FlowContext context)
    {
        this.divorces = divorces;
        findings = context.Findings;
        splitCustody = context.Inputs.SplitCustodyShare;
        divorces.RequireWhereKnown(
            row => row.Children.HasFlag(DependentChildren.Zero),
            "couples with 0 dependent children",
            context
        );
    }

    public double NetFormation(int year, string region) =>
        SplitCustodies(year, region) - Count(year, region, DependentChildren.Zero);

    public double SplitCustodies(int year, string region) =>
        splitCustody == 0 ? 0 : splitCustody * Count(year, region, DependentChildren.TwoOrMore);

    public double Count(int year, string region, DependentChildren children)
    {
        var rows = divorces.In(year, region).Where(row => row.Count != 0 && (row.Children & children) != 0).ToList();
        if (rows.Find(row => !children.HasFlag(row.Children)) is { } mixed)
        {
            findings.Refuse(
                mixed.Source,
                "dependent_children",
                "divorces not told apart by children",
                "0, 1 or 2+, or shares for them in splits.csv"
            );
        }

        return ExactSum.Of(rows, row => row.Count);
    }
}
