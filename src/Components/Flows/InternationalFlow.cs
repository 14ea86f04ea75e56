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
        migrants.RequireWhereKnown(row => row.Persons.Overlaps(Wives), "married women", context);
    }

    public double Families(int year, string region) => ExactSum.Of(MarriedWomen(year, region), row => row.Count);

    public List<EventCount> MarriedWomen(int year, string region)
    {
        var women = migrants.In(year, region).Where(row => row.Count != 0 && row.Persons.Overlaps(Wives)).ToList();
        if (women.Find(row => row.Persons.Sex == Sexes.All) is { } bothSexes)
        {
            findings.Refuse(
                bothSexes.Source,
                "sex",
                "both sexes together",
                "male or female, or shares by sex in splits.csv"
            );
        }

        if (women.Find(row => !Married.HasFlag(row.Persons.Status)) is { } allStatuses)
        {
            findings.Refuse(
                allStatuses.Source,
                "marital_status",
                "all statuses together",
                "the married apart, or their share in splits.csv"
            );
        }

        return women;
    }
}
