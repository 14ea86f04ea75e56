using System.Security.Cryptography;
using System.Text;
using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>A reviewer's word on one person. The family is any label that its members share, or null for none.</summary>
internal sealed record DecidedPerson(string Person, string? CensusFamily, FamilyRole Role);

/// <summary>A reviewer's grouping of a household. The fingerprint, if there is one, is that of the household as it was seen.</summary>
internal sealed record Decision(IReadOnlyList<DecidedPerson> Persons, string? Fingerprint = null)
{
    public static Decision Accepting(
        Household household,
        IReadOnlyList<Placement> placements,
        FamilyDefinition definition
    ) =>
        new(
            [
                .. household.Persons.Zip(placements, (person, place) =>
                    new DecidedPerson(person.Id, place.CensusFamily > 0 ? $"{place.CensusFamily}" : null, place.Role)
                ),
            ],
            FingerprintOf(household, definition)
        );

    /// <summary>
    /// Covers what a grouping rests on, and so not weights. Stored decisions hold it, so its recipe must never change.
    /// It starts with a letter, or a spreadsheet could take it for a number.
    /// </summary>
    public static string FingerprintOf(Household household, FamilyDefinition definition)
    {
        var facts = household.Persons.Select(person =>
            $"{person.Id}\t{person.EconomicFamily}\t{(int)person.Relationship}\t{person.Age}\t{(int)person.Sex}\t{(int)person.MaritalStatus}"
        );
        return "h"
            + Convert.ToHexStringLower(
                SHA256.HashData(Encoding.UTF8.GetBytes($"{(int)definition}\n{string.Join('\n', facts)}"))
            )[..16];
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
        var placements = decided
            .Select(person => new Placement(
                0,
                person.CensusFamily is { } label ? labels.IndexOf(label) + 1 : 0,
                person.Role,
                RuleNames.Decision
            ))
            .ToArray();

        // Which of a couple is the head follows from the definition, whichever way round the reviewer entered them.
        foreach (
            var family in Enumerable
                .Range(0, placements.Length)
                .Where(i => placements[i].CensusFamily > 0)
                .GroupBy(i => placements[i].CensusFamily)
        )
        {
            if (
                (With(FamilyRole.Head), With(FamilyRole.Spouse)) is ([var head], [var spouse])
                && FamilyBuilder.HeadOfCouple(household.Persons, head, spouse) == spouse
            )
            {
                (placements[head], placements[spouse]) = (placements[spouse], placements[head]);
            }

            List<int> With(FamilyRole role) => [.. family.Where(i => placements[i].Role == role)];
        }

        return FamilyNumbering.Number(household.Persons, placements);
    }
}
