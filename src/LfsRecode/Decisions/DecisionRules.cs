using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>Checks reviewers' decisions, and replays them over what the rules made of a household.</summary>
internal static class DecisionRules
{
    private static readonly Phrase Changed = new(
        $"The household, or the definition, has changed since it was decided.",
        $"Le ménage, ou la définition, a changé depuis la décision."
    );

    /// <summary>The household as decided. If it has changed since, it is back in the queue.</summary>
    public static RecodedHousehold Recode(this Recoder recoder, Household household, Decision decision)
    {
        var byRules = recoder.Examine(household);
        return
            decision.Place(household, recoder.Options.Definition) is { } placements
            && !Consistency.OfStructure(household.Persons, placements).Any()
            ? new(household, placements, RecodeStatus.Manual) { Reasons = byRules.Reasons, Readings = byRules.Readings }
            : new(household, byRules.Placements, RecodeStatus.Review)
            {
                Reasons =
                [
                    new(ReviewCause.DecisionOutdated, Misfit(household, decision, recoder.Options.Definition)),
                    .. byRules.Reasons,
                ],
                Readings = byRules.Readings,
            };
    }

    /// <summary>
    /// Why a decision cannot stand. It may contradict the roster only where one of the offered readings does too, since that
    /// is the very conflict that the reviewer was asked to settle.
    /// </summary>
    public static List<Phrase> Objections(this Recoder recoder, Household household, Decision decision)
    {
        var persons = household.Persons;
        var definition = recoder.Options.Definition;
        if (decision.Place(household, definition) is not { } placements)
            return [Misfit(household, decision, definition)];
        if (Consistency.OfStructure(persons, placements).ToList() is [_, ..] unsound)
            return unsound;
        var underReview = recoder
            .Examine(household)
            .Readings.SelectMany(reading => Consistency.WithRoster(persons, reading.Placements, definition))
            .Select(reason => reason.Detail.ToString())
            .ToHashSet();
        return
        [
            .. Consistency
                .WithRoster(persons, placements, definition)
                .Select(reason => reason.Detail)
                .Where(detail => !underReview.Contains(detail.ToString())),
        ];
    }

    private static Phrase Misfit(Household household, Decision decision, FamilyDefinition definition)
    {
        if (decision.Fingerprint is not null && decision.Fingerprint != Decision.FingerprintOf(household, definition))
            return Changed;
        if (decision.Place(household, definition) is { } placements)
            return Consistency.OfStructure(household.Persons, placements).First();
        var decided = string.Join(", ", decision.Persons.Select(person => person.Person).Order(NaturalOrder.Instance));
        var present = string.Join(", ", household.Persons.Select(person => person.Id));
        return new(
            $"The decision lists persons {decided}, but the household has {present}. It needs one row for each.",
            $"La décision porte sur les personnes {decided}, mais le ménage compte {present}. Il faut une ligne pour chacune."
        );
    }
}
