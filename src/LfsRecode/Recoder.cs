namespace FamilyEstimates.LfsRecode;

/// <summary>Groups the persons of a household into census families. One instance may be used by many threads.</summary>
public sealed class Recoder(RecodeOptions options)
{
    private const int MostReadings = 6;
    private const int MostReasons = 10;

    private readonly RosterRepair repair = new(options);
    private readonly ILinkRules rules =
        options.Rules == RuleSet.Full ? new WeighedLinks(options.Definition) : new Structures1979(options.Definition);

    /// <summary>The definition and the rules in use.</summary>
    public RecodeOptions Options => options;

    /// <summary>Recodes a household. Errors in its rows make it a review case; they never throw.</summary>
    public RecodedHousehold Recode(Household household)
    {
        var members = household.Members;
        ArgumentOutOfRangeException.ThrowIfZero(members.Length, nameof(household));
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
            Readings =
                readings.Count <= 2
                    ? readings
                    :
                    [
                        .. readings
                            .Where((reading, rank) => rank < 2 || reading.Plausibility >= RecodeParameters.WorthShowing)
                            .Take(MostReadings),
                    ],
        };
    }

    /// <summary>Different links can give the same families, and then their evidence adds up.</summary>
    private static List<Reading> Rank(List<Reading> readings)
    {
        if (readings.Count == 1)
            return [readings[0] with { Plausibility = 1 }];
        var total = readings.Sum(reading => reading.Plausibility);
        return
        [
            .. readings
                .GroupBy(reading => reading.Key)
                .Select(same =>
                    same.MaxBy(reading => reading.Plausibility)! with
                    {
                        Plausibility = same.Sum(reading => reading.Plausibility) / total,
                    }
                )
                .OrderByDescending(reading => reading.Plausibility),
        ];
    }

    private static ReviewReason CloseCall(IReadOnlyList<Person> persons, Reading best, Reading next)
    {
        var inDoubt = string.Join(
            ", ",
            persons.Where((_, i) => Seat(best, i) != Seat(next, i)).Select(person => person.Id)
        );
        return new(
            ReviewCause.CloseCall,
            new(
                $"Ages, statuses and order leave person(s) {inDoubt} in doubt: the best reading has {best.Plausibility:P0} of the evidence and the next {next.Plausibility:P0}.",
                $"Les âges, les états et l'ordre laissent un doute sur la ou les personnes {inDoubt} : la meilleure lecture réunit {best.Plausibility:P0} des indices et la suivante {next.Plausibility:P0}."
            )
        );

        // Family numbers shift between readings, so a family is known by its head.
        static (FamilyRole, int) Seat(Reading reading, int i) =>
            (
                reading.Placements[i].Role,
                reading
                    .Placements.ToList()
                    .FindIndex(other =>
                        other.Role == FamilyRole.Head && other.CensusFamily == reading.Placements[i].CensusFamily
                    )
            );
    }

    /// <summary>Only the likeliest version of the roster gives reasons for review.</summary>
    private List<Reading> Read(List<MendedRoster> versions, List<ReviewReason> reasons)
    {
        List<Reading> readings = [];
        foreach (var version in versions)
        {
            foreach (
                var (links, share) in rules.Link(version.Persons, ReferenceEquals(version, versions[0]) ? reasons : [])
            )
            {
                readings.Add(
                    new(FamilyBuilder.Place(version.Persons, links, options.Definition), version.Weight * share)
                    {
                        Supposes = version.Supposes,
                    }
                );
            }
        }

        return readings;
    }
}
