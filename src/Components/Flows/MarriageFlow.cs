using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>The net formation probability of a group in a region, with the four cases where the annex computed it.</summary>
public sealed record MarriageFormation(string Region, PersonGroup Persons, double Probability, MarriageCases? Cases);

/// <summary>Families gained by marriage: half the sum, over brides and grooms, of persons marrying times their net formation.</summary>
internal sealed class MarriageFlow
{
    /// <summary>Spouses counted by their own residence differ a little by region; more than this suggests missing rows.</summary>
    private const double ToleratedImbalance = 0.005;

    private readonly ProbabilityLookup probabilities;
    private readonly MarriageAnnex? annex;
    private readonly FlowContext context;
    private readonly Dictionary<(string, PersonGroup), MarriageFormation> used = [];

    public MarriageFlow(EventSeries marriages, FlowContext context)
    {
        Marriages = marriages;
        this.context = context;
        marriages.Require(row => row.Persons.Sex.HasFlag(Sexes.Female), " of brides", context);
        marriages.Require(row => row.Persons.Sex.HasFlag(Sexes.Male), " of grooms", context);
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

    public double NetFormation(int year, string region)
    {
        var marrying = Marriages.In(year, region).ToList();
        DoubtImbalance(year, region, marrying);
        return ExactSum.Of(marrying.Where(row => row.Count != 0), row =>
                row.Count * (FormationOf(row, region)?.Probability ?? double.NaN)
            ) / 2;
    }

    public MarriageFormation? FormationOf(EventCount marrying, string region)
    {
        var cases = annex?.CasesOf(marrying, region);
        if ((annex is not null && cases is null) || probabilities.Row(marrying) is not { } row)
            return null;
        var persons = annex is null
            ? row.Persons
            : new(
                marrying.Persons.Sex,
                row.Persons.Age,
                row.Persons.Status & MarriageAnnex.ClassOf(marrying.Persons.Status)!.Value
            );
        return used[(region, persons)] = new(region, persons, cases?.NetFormation ?? row.Probability, cases);
    }

    private void DoubtImbalance(int year, string region, List<EventCount> marrying)
    {
        var brides = marrying.Where(row => row.Persons.Sex == Sexes.Female).Sum(row => row.Count);
        var grooms = marrying.Where(row => row.Persons.Sex == Sexes.Male).Sum(row => row.Count);
        if (
            marrying.TrueForAll(row => row.Persons.Sex != Sexes.All)
            && Math.Abs(brides - grooms) > ToleratedImbalance * Math.Max(brides, grooms)
        )
        {
            var file = marrying[0].Source.File;
            context.Findings.Doubt(
                $"{file}: {region} has {brides:N0} brides and {grooms:N0} grooms in {year}. Their mean is taken as the number of marriages.",
                $"{file} : {region} compte {brides:N0} épouses et {grooms:N0} époux en {year}. Leur moyenne sert de nombre de mariages."
            );
        }
    }
}
