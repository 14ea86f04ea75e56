using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Reports;
using FamilyEstimates.Store;

namespace FamilyEstimates.Review;

/// <summary>A case as the page shows it.</summary>
internal static class CaseView
{
    public static object Of(ReviewCase reviewCase, ReviewQueue queue, Language language)
    {
        var definition = queue.Recoder.Options.Definition;
        var household = reviewCase.Household;
        var recoded = reviewCase.Recoded;
        var state = queue.Effect(reviewCase) is { } effect
            ? Messages.Review.OpenWithEffect(Points(effect, language))
            : Messages.Review.Decided;
        var isDecided = recoded.Status == RecodeStatus.Manual;
        return new
        {
            year = reviewCase.Year,
            household = household.Id,
            revision = reviewCase.Revision,
            fingerprint = Decision.FingerprintOf(household, definition),
            title = $"{language[Messages.Label.Household]} {Title(reviewCase)}",
            state = $"{language[state]} · {Weight(recoded, language)}",
            canUndo = reviewCase.Standing.Count > 0,
            reasons = recoded.Reasons.Select(reason => new
            {
                cause = language.Label(reason.Cause),
                detail = language[reason.Detail],
                fix = reason.Fix?.In(language),
            }),
            persons = household.Persons.Zip(recoded.Placements, (person, placement) =>
                Member(household, person, placement, language)
            ),
            decided = isDecided ? Grouping(recoded, new(recoded.Placements, 1), language) : null,
            readings = recoded.Readings.Select(reading => Grouping(recoded, reading, language)),
            history = reviewCase.History.Select(entry => HistoryLine(entry, household, definition, language)),
        };
    }

    /// <summary>A case as the queue lists it.</summary>
    public static object InQueue(ReviewCase reviewCase, ReviewQueue queue, Language language)
    {
        var cause = reviewCase.Cause is { } known ? language.Label(known) : "";
        var size = queue.Effect(reviewCase) is { } effect
            ? language[Messages.Review.Effect(Points(effect, language))]
            : Weight(reviewCase.Recoded, language);
        return new
        {
            year = reviewCase.Year,
            household = reviewCase.Household.Id,
            title = Title(reviewCase),
            detail = $"{cause} · {size}",
        };
    }

    /// <summary>The effects in a census are tiny, and still must not read as none.</summary>
    public static string Points(double effect, Language language)
    {
        var decimals = effect is > 0 and < 1 ? Math.Min(8, 1 - (int)Math.Floor(Math.Log10(effect))) : 1;
        return language.Number(effect, $"N{decimals}");
    }

    private static string Title(ReviewCase reviewCase) =>
        $"{reviewCase.Household.Id} · {reviewCase.Household.Region} · {reviewCase.Year}";

    private static string Weight(RecodedHousehold recoded, Language language) =>
        language[Messages.Review.Weight(language.Number(recoded.Weight ?? double.NaN, "N1"))];

    private static object Member(Household household, Person person, Placement placement, Language language)
    {
        var relationship = Labels.Of(person.Relationship);
        if (person.EconomicFamily is { } family && family != household.Persons[0].EconomicFamily)
            relationship = Messages.Review.InEconomicFamily(relationship, family);
        var needsNoStatus = person is { MaritalStatus: MaritalStatuses.Unknown, MayLackStatus: true };
        return new
        {
            id = person.Id,
            relationship = language[relationship],
            links = string.Join(", ", Links(person).Select(link => language[link])),
            age = person.Age?.ToString() ?? "?",
            sex = language.Label(person.Sex),
            shape = person.Sex.Code(),
            status = needsNoStatus ? "" : language.Label(person.MaritalStatus),
            family = placement.CensusFamily > 0 ? $"{placement.CensusFamily}" : "",
            role = placement.Role.Code(),
        };
    }

    /// <summary>The links that the roster states. A question mark states nothing, and "nobody" does.</summary>
    private static IEnumerable<Phrase> Links(Person person)
    {
        var links = person.Links ?? ReportedLinks.Unknown;
        if (links.Partner.IsKnown)
            yield return Messages.Review.ReportedPartner(Named(links.Partner));
        if (links.Mother.IsKnown)
            yield return Messages.Review.ReportedMother(Named(links.Mother));
        if (links.Father.IsKnown)
            yield return Messages.Review.ReportedFather(Named(links.Father));

        static string Named(ReportedLink link) => link.Person ?? "–";
    }

    private static object Grouping(RecodedHousehold recoded, Reading reading, Language language)
    {
        var change = reading.CensusFamilies - recoded.CensusFamilies.Count;
        var weighted = change * recoded.Weight ?? double.NaN;
        var effect =
            change == 0
                ? Messages.Review.SameCount
                : Messages.Review.ChangeOfCount(language.Change(change), language.Change(weighted, "N1"));
        return new
        {
            evidence = language[Messages.Review.ShareOfEvidence(reading.Plausibility)],
            effect = language[Messages.Review.FamiliesOfReading(reading.CensusFamilies, effect)],
            supposes = reading.Supposes?.In(language),
            words = language[InWords(recoded.Household.Persons, reading.Placements)],
            placements = reading.Placements.Select(placement => new
            {
                family = placement.CensusFamily,
                role = placement.Role.Code(),
            }),
        };
    }

    /// <summary>What the diagram shows, for those who do not see it.</summary>
    private static Phrase InWords(IReadOnlyList<Person> persons, IReadOnlyList<Placement> placements)
    {
        var sentences = CensusFamily.Of(persons, placements).Select(InWords).ToList();
        var outsiders = persons.Where((_, i) => placements[i].CensusFamily == 0).ToList();
        if (outsiders.Count > 0)
            sentences.Add(Messages.Review.InNoFamily(Ids(outsiders)));
        return Phrase.Join(" ", sentences);
    }

    private static Phrase InWords(CensusFamily family)
    {
        var parents = family.Spouse is { } spouse
            ? Messages.Review.Couple(family.Head.Id, spouse.Id)
            : Messages.Review.LoneParent(family.Head.Id);
        return family.Children.Count switch
        {
            0 => Messages.Review.WithoutChildren(parents),
            1 => Messages.Review.WithChild(parents, Ids(family.Children)),
            _ => Messages.Review.WithChildren(parents, Ids(family.Children)),
        };
    }

    private static string Ids(IEnumerable<Person> persons) => string.Join(", ", persons.Select(person => person.Id));

    private static object HistoryLine(
        DecisionEntry entry,
        Household household,
        FamilyDefinition definition,
        Language language
    )
    {
        var time = entry.CreatedUtc.Replace('T', ' ').Replace("Z", " UTC", StringComparison.Ordinal);
        var outcome = Outcome(entry, household, definition);
        return new { text = $"{time} · {entry.Reviewer} · {language[outcome]}", note = entry.Note };
    }

    private static Phrase Outcome(DecisionEntry entry, Household household, FamilyDefinition definition)
    {
        if (entry.Undoes is not null)
            return Messages.Review.EntryUndone;
        var placements = entry.Decision?.Place(household, definition);
        return placements is null ? Messages.Review.DecidedAsItWas : InWords(household.Persons, placements);
    }
}
