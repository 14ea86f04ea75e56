using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>Checks reviewers' decisions, and replays them over what the rules made of a household.</summary>
internal static class DecisionRules
{
    private static readonly Phrase Changed = new(
        $"The household, or the definition, has changed since it was decided.",
        $"Le ménage, ou la définition, a changé depuis la décision.");

    /// <summary>The household as decided. If it has changed since, it is back in the queue.</summary>
    public static RecodedHousehold Recode(this Recoder recoder, Household household, Decision decision)
    {
        var byRules = recoder.Examine(household);
        return decision.Place(household, recoder.Options.Definition) is { } placements && !Consistency.OfStructure(household.Persons, placements).Any()
            ? new(household, placements, RecodeStatus.Manual) { Reasons = byRules.Reasons, Readings = byRules.Readings }
            : new(household, byRules.Placements, RecodeStatus.Review)
            {
                Reasons = [new(ReviewCause.DecisionOutdated, Changed), .. byRules.Reasons],
                Readings = byRules.Readings,
            };
    }

    /// <summary>
    /// Why a decision cannot stand. It may contradict the roster only where one of the offered readings does too, since that
    /// is the very conflict that the reviewer was asked to settle.
    /// </summary>
    public static List<Phrase> Objections(this Recoder recoder, Household household, Decision decision)
    {
        var (persons, definition) = (household.Persons, recoder.Options.Definition);
        if (decision.Place(household, definition) is not { } placements) return [Changed];
        if (Consistency.OfStructure(persons, placements).ToList() is [_, ..] unsound) return unsound;
        var underReview = recoder.Examine(household).Readings.SelectMany(reading => Consistency.WithRoster(persons, reading.Placements, definition))
            .Select(reason => reason.Detail.ToString()).ToHashSet();
        return [.. Consistency.WithRoster(persons, placements, definition).Select(reason => reason.Detail).Where(detail => !underReview.Contains(detail.ToString()))];
    }
}
