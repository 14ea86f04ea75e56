using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// The net formation probability of a group in a region, with the four cases where the annex computed it.
/// </summary>
public sealed record MarriageFormation(string Region, PersonGroup Persons, double Probability, MarriageCases? Cases);

/// <summary>
/// Families gained by marriage: half the sum, over brides and grooms, of persons marrying times their net formation.
/// </summary>
internal sealed class MarriageFlow
{
    /// <summary>
    /// Spouses counted by their own residence differ a little by region; more than this suggests missing rows.
    /// </summary>
    private const double ToleratedImbalance = 0.005;

    private readonly ProbabilityLookup probabilities;
    private readonly MarriageAnnex? annex;
    private readonly FlowContext context;
    private readonly Dictionary<(Region, PersonGroup), MarriageFormation> used = [];

    public MarriageFlow(EventSeries marriages, FlowContext context)
    {
        Marriages = marriages;
        this.context = context;
        marriages.Require(row => row.Persons.Sex.HasFlag(Sexes.Female), Messages.Flows.Brides);
        marriages.Require(row => row.Persons.Sex.HasFlag(Sexes.Male), Messages.Flows.Grooms);
        switch (context.Inputs)
        {
            case { MarriageFormation: { } given }:
                probabilities = new(given, context.Findings);
                break;
            case { LoneParentRates: { } rates, MarriagePairs: { } pairs }:
                probabilities = new(rates, context.Findings);
                annex = new(marriages, probabilities, pairs, context);
                break;
            default:
                throw new ArgumentException(
                    "Marriages need formation probabilities, or lone-parent rates and pairs.",
                    nameof(context)
                );
        }
    }

    public EventSeries Marriages { get; }

    /// <summary>The probabilities that the estimate has used.</summary>
    public IReadOnlyList<MarriageFormation> Formation =>
        [.. used.Values.OrderBy(row => row.Region, NaturalOrder.Instance).ThenBy(row => row.Persons.SortKey)];

    public double NetFormation(int year, Region region)
    {
        var marrying = Marriages.In(year, region).ToList();
        DoubtImbalance(year, region, marrying);
        return ExactSum.Of(marrying.Where(row => row.Count != 0), Formed) / 2;

        double Formed(EventCount row) => row.Count * (FormationOf(row, region)?.Probability ?? double.NaN);
    }

    /// <summary>Null after a fault.</summary>
    public MarriageFormation? FormationOf(EventCount marrying, Region region)
    {
        var formation = annex is null ? AsGiven(marrying, region) : ByAnnex(annex, marrying, region);
        if (formation is not null)
            used[(region, formation.Persons)] = formation;
        return formation;
    }

    private MarriageFormation? AsGiven(EventCount marrying, Region region) =>
        probabilities.Row(marrying) is { } row ? new(region.Name, row.Persons, row.Probability, null) : null;

    private MarriageFormation? ByAnnex(MarriageAnnex annex, EventCount marrying, Region region)
    {
        if (annex.CasesOf(marrying, region) is not { } cases || probabilities.Row(marrying) is not { } row)
            return null;
        var status = row.Persons.Status & MarriageAnnex.ClassOf(marrying.Persons.Status)!.Value;
        PersonGroup persons = new(marrying.Persons.Sex, row.Persons.Age, status);
        return new(region.Name, persons, cases.NetFormation, cases);
    }

    private void DoubtImbalance(int year, Region region, List<EventCount> marrying)
    {
        if (marrying.Exists(row => row.Persons.Sex == Sexes.All))
            return;
        var brides = marrying.Where(row => row.Persons.Sex == Sexes.Female).Sum(row => row.Count);
        var grooms = marrying.Where(row => row.Persons.Sex == Sexes.Male).Sum(row => row.Count);
        if (Math.Abs(brides - grooms) > ToleratedImbalance * Math.Max(brides, grooms))
        {
            context.Findings.Doubt(
                Messages.Flows.BridesUnlikeGrooms(marrying[0].Source.File, region, brides, grooms, year)
            );
        }
    }
}
