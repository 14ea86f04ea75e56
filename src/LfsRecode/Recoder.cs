using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>Groups the persons of a household into census families. One instance may be used by many threads.</summary>
public sealed class Recoder(RecodeOptions options)
{
    private const int MostReadings = 6;
    private const int MostReasons = 10;

    private readonly RosterRepair repair = new(Require.Given(options, nameof(options)));
    private readonly ILinkRules rules =
        options.Rules == RuleSet.Full ? new WeighedLinks(options.Definition) : new Structures1979(options.Definition);

    /// <summary>The definition and the rules in use.</summary>
    public RecodeOptions Options => options;

    /// <summary>Recodes a household. Rows that conflict or lack a value make it a review case.</summary>
    /// <exception cref="ArgumentException">The household has no persons, or one of them is null.</exception>
    public RecodedHousehold Recode(Household household)
    {
        ArgumentNullException.ThrowIfNull(household);
        var members = household.Members;
        ArgumentOutOfRangeException.ThrowIfZero(members.Length, nameof(household));
        foreach (var member in members)
            ArgumentNullException.ThrowIfNull(member, nameof(household));
        if (household.Unreadable.Count > 0)
            return Examine(household);
        if (SimpleHousehold.TryPlace(members) is { } simple)
            return new(household, simple, RecodeStatus.Auto);
        return SimpleHousehold.SoundCore(members) is null
            ? Examine(household)
            : Weigh(household, [new([.. members], 1, null)], []);
    }

    /// <summary>The long way, which keeps the readings even of a household that needs no review.</summary>
    internal RecodedHousehold Examine(Household household)
    {
        List<ReviewReason> reasons = [];
        return Weigh(household, repair.Mend(household, reasons), reasons);
    }

    private RecodedHousehold Weigh(Household household, List<MendedRoster> versions, List<ReviewReason> reasons)
    {
        var readings = Rank(Read(versions, reasons));
        var best = readings[0];
        if (reasons.Count == 0)
            reasons.AddRange(Consistency.WithRoster(household.Persons, best.Placements, options.Definition));
        if (reasons.Count == 0 && best.Plausibility < RecodeParameters.ClearLead)
            reasons.Add(CloseCall(household.Persons, best, readings[1]));

        return new(household, best.Placements, reasons.Count == 0 ? RecodeStatus.Auto : RecodeStatus.Review)
        {
            Reasons = reasons.Count <= MostReasons ? reasons : reasons[..MostReasons],
            Readings = WorthShowing(readings),
            Possibilities = readings,
            Probability = best.Plausibility,
            FamilyRange = (readings.Min(one => one.CensusFamilies), readings.Max(one => one.CensusFamilies)),
        };
    }

    /// <summary>The best two, and any others with a fair share of the evidence.</summary>
    private static List<Reading> WorthShowing(List<Reading> ranked)
    {
        if (ranked.Count <= 2)
            return ranked;
        var others = ranked.Skip(2).Where(reading => reading.Plausibility >= RecodeParameters.WorthShowing);
        return [ranked[0], ranked[1], .. others.Take(MostReadings - 2)];
    }

    /// <summary>Different links can give the same families, and then their evidence adds up.</summary>
    private static List<Reading> Rank(List<Reading> readings)
    {
        if (readings.Count == 1)
            return [readings[0] with { Plausibility = 1 }];
        var total = readings.Sum(reading => reading.Plausibility);
        var distinct = readings.GroupBy(reading => reading.Key).Select(alike => Merge(alike, total));
        return [.. distinct.OrderByDescending(reading => reading.Plausibility)];
    }

    private static Reading Merge(IEnumerable<Reading> alike, double total)
    {
        var likeliest = alike.MaxBy(reading => reading.Plausibility)!;
        return likeliest with { Plausibility = alike.Sum(reading => reading.Plausibility) / total };
    }

    private static ReviewReason CloseCall(IReadOnlyList<Person> persons, Reading best, Reading next)
    {
        var inDoubt = persons.Where((_, i) => Seat(best, i) != Seat(next, i));
        var names = string.Join(", ", inDoubt.Select(person => person.Id));
        return new(ReviewCause.CloseCall, Messages.Recode.CloseCall(names, best.Plausibility, next.Plausibility));
    }

    /// <summary>Family numbers shift between readings, so a family is known by its head.</summary>
    private static (FamilyRole Role, int Head) Seat(Reading reading, int person)
    {
        var placements = reading.Placements.ToList();
        var own = placements[person];
        var head = placements.FindIndex(other =>
            other.Role == FamilyRole.Head && other.CensusFamily == own.CensusFamily
        );
        return (own.Role, head);
    }

    /// <summary>Only the likeliest version of the roster gives reasons for review.</summary>
    private List<Reading> Read(List<MendedRoster> versions, List<ReviewReason> reasons)
    {
        List<Reading> readings = [];
        foreach (var version in versions)
        {
            var isLikeliest = ReferenceEquals(version, versions[0]);
            foreach (var (links, share) in rules.Link(version.Persons, isLikeliest ? reasons : []))
            {
                var placements = FamilyBuilder.Place(version.Persons, links, options.Definition);
                readings.Add(new(placements, version.Weight * share) { Supposes = version.Supposes });
            }
        }

        return readings;
    }
}
