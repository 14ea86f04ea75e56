using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>Checks reviewers' decisions, and replays them over what the rules made of a household.</summary>
internal static class DecisionRules
{
    /// <summary>The household as decided. If it has changed since, it is back in the queue.</summary>
    public static RecodedHousehold Recode(this Recoder recoder, Household household, Decision decision)
    {
        var byRules = recoder.Examine(household);
        var definition = recoder.Options.Definition;
        var placements = decision.Place(household, definition);
        if (placements is not null && !Consistency.OfStructure(household.Persons, placements).Any())
        {
            return new(household, placements, RecodeStatus.Manual)
            {
                Reasons = byRules.Reasons,
                Readings = byRules.Readings,
            };
        }

        ReviewReason outdated = new(ReviewCause.DecisionOutdated, Misfit(household, decision, definition));
        return new(household, byRules.Placements, RecodeStatus.Review)
        {
            Reasons = [outdated, .. byRules.Reasons],
            Possibilities = byRules.Possibilities,
            Probability = byRules.Probability,
            FamilyRange = byRules.FamilyRange,
            Readings = byRules.Readings,
        };
    }

    /// <summary>
    /// Why a decision cannot stand. It may contradict the roster only where one of the offered readings does too, since
    /// that is the very conflict that the reviewer was asked to settle.
    /// </summary>
    public static List<Phrase> Objections(this Recoder recoder, Household household, Decision decision)
    {
        var persons = household.Persons;
        var definition = recoder.Options.Definition;
        if (decision.Place(household, definition) is not { } placements)
            return [Misfit(household, decision, definition)];
        var unsound = Consistency.OfStructure(persons, placements).ToList();
        if (unsound.Count > 0)
            return unsound;
        var offered = recoder.Examine(household).Possibilities.SelectMany(reading => Conflicts(reading.Placements));
        var underReview = offered.Select(conflict => conflict.ToString()).ToHashSet();
        return [.. Conflicts(placements).Where(conflict => !underReview.Contains(conflict.ToString()))];

        IEnumerable<Phrase> Conflicts(IReadOnlyList<Placement> grouping) =>
            Consistency.WithRoster(persons, grouping, definition).Select(reason => reason.Detail);
    }

    private static Phrase Misfit(Household household, Decision decision, FamilyDefinition definition)
    {
        if (decision.Fingerprint is not null && decision.Fingerprint != Decision.FingerprintOf(household, definition))
            return Messages.Recode.ChangedSinceDecided;
        if (decision.Place(household, definition) is { } placements)
            return Consistency.OfStructure(household.Persons, placements).First();
        var decided = string.Join(", ", decision.Persons.Select(person => person.Person).Order(NaturalOrder.Instance));
        var present = string.Join(", ", household.Persons.Select(person => person.Id));
        return Messages.Recode.OtherPersonsDecided(decided, present);
    }
}
