using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Reports;
using FamilyEstimates.Store;

namespace FamilyEstimates.Review;

/// <summary>A case as the page shows it.</summary>
internal static class CaseView
{
    public static object Of(ReviewCase one, FamilyDefinition definition, Language t)
    {
        var household = one.Household;
        var recoded = one.Recoded;
        return new
        {
            year = one.Year,
            household = household.Id,
            revision = one.Revision,
            fingerprint = Decision.FingerprintOf(household, definition),
            title = $"{t.Label("household")} {household.Id} · {household.Region} · {one.Year}",
            state = $"{(one.IsOpen ? t["Open", "À réviser"] : t["Decided", "Décidé"])} · {t["weight", "poids"]} {t.Number(recoded.Weight ?? double.NaN, "N1")}",
            canUndo = one.Standing.Count > 0,
            reasons = recoded.Reasons.Select(reason => new
            {
                cause = t.Label(reason.Cause),
                detail = t.Say(reason.Detail),
                fix = reason.Fix is { } fix ? t.Say(fix) : null,
            }),
            persons = household.Persons.Zip(recoded.Placements, (person, placement) => new
                {
                    id = person.Id,
                    relationship = t.Label(person.Relationship)
                        + (
                            person.EconomicFamily is { } group && group != household.Persons[0].EconomicFamily
                                ? $" ({t["family", "famille"]} {group})"
                                : ""
                        ),
                    age = person.Age?.ToString() ?? "?",
                    sex = t.Label(person.Sex),
                    shape = person.Sex.Code(),
                    status = person is { MaritalStatus: MaritalStatuses.Unknown, MayLackStatus: true }
                        ? ""
                        : t.Label(person.MaritalStatus),
                    family = placement.CensusFamily > 0 ? $"{placement.CensusFamily}" : "",
                    role = placement.Role.Code(),
                }),
            decided = recoded.Status == RecodeStatus.Manual ? Grouping(recoded, new(recoded.Placements, 1), t) : null,
            readings = recoded.Readings.Select(reading => Grouping(recoded, reading, t)),
            history = one.History.Select(entry => new { text = Line(entry, one, definition, t), note = entry.Note }),
        };
    }

    private static object Grouping(RecodedHousehold recoded, Reading reading, Language t)
    {
        var persons = recoded.Household.Persons;
        var change = reading.CensusFamilies - recoded.CensusFamilies.Count;
        var effect =
            change == 0
                ? t["the same count as now", "même compte qu'à présent"]
                : t.Say(
                    $"{t.Change(change)} against now, or {t.Change(change * recoded.Weight ?? double.NaN, "N1")} weighted",
                    $"{t.Change(change)} par rapport à présent, soit {t.Change(change * recoded.Weight ?? double.NaN, "N1")} en pondéré"
                );
        return new
        {
            evidence = t.Say($"{reading.Plausibility:P0} of the evidence", $"{reading.Plausibility:P0} des indices"),
            effect = t.Say(
                $"Families: {reading.CensusFamilies} ({effect})",
                $"Familles : {reading.CensusFamilies} ({effect})"
            ),
            supposes = reading.Supposes is { } fix ? t.Say(fix) : null,
            words = InWords(persons, reading.Placements, t),
            placements = reading.Placements.Select(placement => new
            {
                family = placement.CensusFamily,
                role = placement.Role.Code(),
            }),
        };
    }

    /// <summary>What the diagram shows, for those who do not see it.</summary>
    private static string InWords(IReadOnlyList<Person> persons, IReadOnlyList<Placement> placements, Language t)
    {
        var families = CensusFamily
            .Of(persons, placements)
            .Select(family =>
                (
                    family.Spouse is { } spouse
                        ? t[$"Couple {family.Head.Id} and {spouse.Id}", $"Couple {family.Head.Id} et {spouse.Id}"]
                        : t[$"Lone parent {family.Head.Id}", $"Parent seul {family.Head.Id}"]
                )
                + (
                    family.Children.Count > 0
                        ? $", {(family.Children.Count == 1 ? t["child no.", "enfant nº"] : t["children nos.", "enfants nºs"])} {Ids(family.Children)}."
                        : "."
                )
            );
        var others = persons.Where((_, i) => placements[i].CensusFamily == 0).ToList();
        return string.Join(
            ' ',
            others.Count > 0 ? families.Append($"{t["In no family: ", "Hors famille : "]}{Ids(others)}.") : families
        );

        static string Ids(IEnumerable<Person> some) => string.Join(", ", some.Select(person => person.Id));
    }

    private static string Line(DecisionEntry entry, ReviewCase one, FamilyDefinition definition, Language t)
    {
        var what =
            entry.Undoes is not null ? t["Undone.", "Annulé."]
            : entry.Decision?.Place(one.Household, definition) is { } placements
                ? InWords(one.Household.Persons, placements, t)
            : t["Decided for the household as it then was.", "Décidé pour le ménage tel qu'il était alors."];
        return $"{entry.CreatedUtc.Replace('T', ' ').Replace("Z", " UTC", StringComparison.Ordinal)} · {entry.Reviewer} · {what}";
    }
}
