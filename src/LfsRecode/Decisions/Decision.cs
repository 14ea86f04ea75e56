using System.Security.Cryptography;
using System.Text;
using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>
/// A reviewer's word on one person. The family is any label that its members share, or null for none.
/// </summary>
internal sealed record DecidedPerson(string Person, string? CensusFamily, FamilyRole Role);

/// <summary>
/// A reviewer's grouping of a household. The fingerprint, if there is one, is that of the household as it was seen.
/// </summary>
internal sealed record Decision(IReadOnlyList<DecidedPerson> Persons, string? Fingerprint = null)
{
    public static Decision Accepting(
        Household household,
        IReadOnlyList<Placement> placements,
        FamilyDefinition definition
    )
    {
        var persons = household.Persons.Zip(placements, (person, place) =>
            new DecidedPerson(person.Id, place.CensusFamily > 0 ? $"{place.CensusFamily}" : null, place.Role)
        );
        return new([.. persons], FingerprintOf(household, definition));
    }

    /// <summary>
    /// Covers what a grouping rests on, and so not weights. Stored decisions hold it, so its recipe must never change.
    /// It starts with a letter, or a spreadsheet could take it for a number.
    /// </summary>
    public static string FingerprintOf(Household household, FamilyDefinition definition)
    {
        var facts = string.Join('\n', household.Persons.Select(Facts));
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{(int)definition}\n{facts}"));
        return "h" + Convert.ToHexStringLower(hash)[..16];
    }

    /// <summary>The decision as placements, or null if the household is not the one that was decided.</summary>
    public Placement[]? Place(Household household, FamilyDefinition definition)
    {
        // The sort is stable, so rows that repeat a person number pair off in order.
        var decided = Persons.OrderBy(person => person.Person, NaturalOrder.Instance).ToList();
        if (!decided.Select(person => person.Person).SequenceEqual(household.Persons.Select(person => person.Id)))
            return null;
        if (Fingerprint is not null && Fingerprint != FingerprintOf(household, definition))
            return null;

        var labels = decided.Select(person => person.CensusFamily).OfType<string>().Distinct().ToList();
        Placement[] placements =
        [
            .. decided.Select(person => new Placement(0, FamilyOf(person), person.Role, RuleNames.Decision)),
        ];
        for (var family = 1; family <= labels.Count; family++)
            PutHeadFirst(household.Members, placements, family);
        return FamilyNumbering.Number(household.Members, placements);

        int FamilyOf(DecidedPerson person) => person.CensusFamily is { } label ? labels.IndexOf(label) + 1 : 0;
    }

    private static string Facts(Person person) =>
        $"{person.Id}\t{person.EconomicFamily}\t{(int)person.Relationship}\t{person.Age}"
        + $"\t{(int)person.Sex}\t{(int)person.MaritalStatus}";

    /// <summary>
    /// Which of a couple is the head follows from the definition, whichever way round the reviewer entered them.
    /// </summary>
    private static void PutHeadFirst(Person[] persons, Placement[] placements, int family)
    {
        if (With(FamilyRole.Head) is not [var head] || With(FamilyRole.Spouse) is not [var spouse])
            return;
        if (FamilyBuilder.HeadOfCouple(persons, head, spouse) == spouse)
            (placements[head], placements[spouse]) = (placements[spouse], placements[head]);

        List<int> With(FamilyRole role) =>
            [
                .. Enumerable
                    .Range(0, placements.Length)
                    .Where(i => placements[i].CensusFamily == family && placements[i].Role == role),
            ];
    }
}
