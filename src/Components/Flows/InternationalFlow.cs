using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>One family crosses the border for each married woman who does.</summary>
internal sealed class InternationalFlow
{
    /// <summary>The separated are still married, and the census counts a common-law union as a couple.</summary>
    private const MaritalStatuses Married =
        MaritalStatuses.Married | MaritalStatuses.Separated | MaritalStatuses.CommonLaw;

    private static readonly PersonGroup Wives = new(Sexes.Female, AgeGroup.All, Married);

    private readonly EventSeries migrants;
    private readonly Findings findings;

    public InternationalFlow(EventSeries migrants, FlowContext context)
    {
        this.migrants = migrants;
        findings = context.Findings;
        migrants.RequireWhereKnown(row => row.Persons.Overlaps(Wives), Messages.Flows.MarriedWomen);
    }

    public double Families(int year, Region region) => ExactSum.Of(MarriedWomen(year, region), row => row.Count);

    public List<EventCount> MarriedWomen(int year, Region region)
    {
        var women = migrants.In(year, region).Where(row => row.Count != 0 && row.Persons.Overlaps(Wives)).ToList();
        if (women.Find(row => row.Persons.Sex == Sexes.All) is { } bothSexes)
        {
            findings.Refuse(bothSexes.Source, "sex", Messages.Flows.BothSexes, Messages.Flows.SexOrShares);
        }

        if (women.Find(row => !Married.HasFlag(row.Persons.Status)) is { } allStatuses)
        {
            findings.Refuse(
                allStatuses.Source,
                "marital_status",
                Messages.Flows.AllStatuses,
                Messages.Flows.MarriedOrShare
            );
        }

        return women;
    }
}
