using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>Groups the persons of a household into census families. One instance may be used by many threads.</summary>
public sealed class Recoder
{
    private const int MostReadings = 12;
    private const int MostReasons = 10;

    /// <summary>Readings that cover less of the evidence may not reach the fewest or the most families.</summary>
    private const double NearlyAll = 0.9;

    private readonly RecodeOptions options;
    private readonly RosterRepair repair;
    private readonly ILinkRules rules;

    /// <summary>A recoder with the built-in parameters.</summary>
    public Recoder(RecodeOptions options)
        : this(options, RecodeOdds.BuiltIn) { }

    internal Recoder(RecodeOptions options, RecodeOdds odds)
    {
        this.options = Require.Given(options, nameof(options));
        Odds = odds;
        repair = new(options);
        rules = IsFull ? new WeighedLinks(options.Definition, odds) : new Structures1979(options.Definition);
    }

    /// <summary>The definition and the rules in use.</summary>
    public RecodeOptions Options => options;

    internal RecodeOdds Odds { get; }

    private bool IsFull => options.Rules == RuleSet.Full;

    /// <summary>Recodes a household. Rows that conflict or lack a value make it a review case.</summary>
    /// <exception cref="ArgumentException">The household has no persons, or one of them is null.</exception>
    public RecodedHousehold Recode(Household household)
    {
        ArgumentNullException.ThrowIfNull(household);
        var members = household.Members;
        ArgumentOutOfRangeException.ThrowIfZero(members.Length, nameof(household));
        foreach (var member in members)
            ArgumentNullException.ThrowIfNull(member, nameof(household));
        if (household.HasUnreadable)
            return Examine(household);
        var core = SimpleHousehold.SoundCore(members);
        if (core is { HasOthers: false })
        {
            var simple = SimpleHousehold.Place(members, core.Value);
            var probability = members[0].Links is null ? Odds.Reliability(Footing.Simple) : 1;
            return new(household, simple, RecodeStatus.Auto) { IsSimple = true, Probability = probability };
        }

        // Under the 2021 definition, a head with no partner may turn out to be a grandchild.
        var needsChecks = core is null || (core.Value.Partner < 0 && options.Definition == FamilyDefinition.Census2021);
        return needsChecks ? Examine(household) : Weigh(household, [new([.. members], 1, null)], []);
    }

    /// <summary>The long way, which keeps the readings even of a household that needs no review.</summary>
    internal RecodedHousehold Examine(Household household)
    {
        List<ReviewReason> reasons = [];
        return Weigh(household, repair.Mend(household, reasons), reasons);
    }

    private RecodedHousehold Weigh(Household household, List<MendedRoster> versions, List<ReviewReason> reasons)
    {
        var found = Read(versions, reasons);
        var coverage = Coverage(found, versions);
        var readings = Rank(found);
        var best = readings[0];
        var share = best.Plausibility * coverage;
        if (reasons.Count == 0)
            reasons.AddRange(Consistency.WithRoster(household.Members, best.Placements, options.Definition));
        var footing = FootingOf(hasReasons: reasons.Count > 0, hasRivals: readings.Count > 1);
        if (reasons.Count == 0 && share < RecodeParameters.ClearLead)
            reasons.Add(CloseCall(household.Persons, readings, coverage));

        var isOpen = reasons.Count > 0;
        var isReported = !isOpen && IsFull && KnownLinks.Of(household.Members).AreComplete();
        return new(household, best.Placements, isOpen ? RecodeStatus.Review : RecodeStatus.Auto)
        {
            Reasons = reasons.Count <= MostReasons ? reasons : reasons[..MostReasons],
            Readings = WorthShowing(readings),
            Possibilities = readings,
            Footing = footing,
            Probability = isReported ? 1 : share * Odds.Reliability(footing),
            FamilyRange = FamilyRange(readings, isOpen && coverage < NearlyAll ? versions[0].Persons : null),
        };
    }

    /// <summary>The part of the evidence that the readings account for.</summary>
    private static double Coverage(List<Reading> readings, List<MendedRoster> versions)
    {
        var found = 0.0;
        foreach (var reading in readings)
            found += reading.Plausibility;
        var all = 0.0;
        foreach (var version in versions)
            all += version.Weight;
        return Math.Min(found / all, 1);
    }

    private Footing FootingOf(bool hasReasons, bool hasRivals)
    {
        if (!IsFull)
            return hasReasons ? Footing.PaperFailed : Footing.PaperSettled;
        if (hasReasons)
            return Footing.InConflict;
        return hasRivals ? Footing.Weighed : Footing.Unrivalled;
    }

    /// <summary>The range over the readings, widened by a search for the extremes where the persons are given.</summary>
    private (int Fewest, int Most) FamilyRange(List<Reading> readings, Person[]? toSearch)
    {
        if (readings is [var only] && toSearch is null)
            return (only.CensusFamilies, only.CensusFamilies);
        var counts = readings.ConvertAll(reading => reading.CensusFamilies);
        foreach (var links in toSearch is null ? [] : rules.FewestAndMost(toSearch))
            counts.Add(FamilyBuilder.Place(toSearch!, links, options.Definition).Max(place => place.CensusFamily));
        return (counts.Min(), counts.Max());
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
        if (readings is [var only])
            return only.Plausibility == 1 ? readings : [only with { Plausibility = 1 }];
        var total = readings.Sum(reading => reading.Plausibility);
        var distinct = readings.GroupBy(reading => reading.Key).Select(alike => Merge(alike, total));
        return [.. distinct.OrderByDescending(reading => reading.Plausibility)];
    }

    private static Reading Merge(IEnumerable<Reading> alike, double total)
    {
        var likeliest = alike.MaxBy(reading => reading.Plausibility)!;
        return likeliest with { Plausibility = Math.Min(alike.Sum(reading => reading.Plausibility) / total, 1) };
    }

    private static ReviewReason CloseCall(IReadOnlyList<Person> persons, List<Reading> readings, double coverage)
    {
        var best = readings[0];
        if (best.Plausibility >= RecodeParameters.ClearLead)
            return new(ReviewCause.CloseCall, Messages.Recode.TooManyReadings(best.Plausibility * coverage));
        var next = readings[1];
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
                readings.Add(new(placements, Math.Min(version.Weight * share, 1)) { Supposes = version.Supposes });
            }
        }

        return readings;
    }
}
