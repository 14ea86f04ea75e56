using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>
/// The 1979 paper's last step: tests of each family's structure, its place in the economic family, its head, its members'
/// relationships, and whether their sexes, ages and statuses fit together.
/// </summary>
internal static class Consistency
{
    private const Relationships BloodOfHead =
        Relationships.Child | Relationships.Grandchild | Relationships.Parent | Relationships.Sibling;

    /// <summary>What no census family can be, whatever the roster says.</summary>
    public static IEnumerable<Phrase> OfStructure(IReadOnlyList<Person> persons, IReadOnlyList<Placement> placements)
    {
        foreach (var (person, placement) in persons.Zip(placements))
        {
            if (placement.CensusFamily == 0 != (placement.Role == FamilyRole.None))
            {
                yield return new(
                    $"Person {person.Id} needs both a family and a role, or neither.",
                    $"La personne {person.Id} doit avoir une famille et un rôle, ou aucun des deux."
                );
            }
        }

        foreach (
            var family in persons
                .Zip(placements)
                .Where(member => member.Second.CensusFamily > 0)
                .GroupBy(member => member.Second.CensusFamily)
        )
        {
            var members = string.Join(", ", family.Select(member => member.First.Id));
            if (family.Count() == 1)
            {
                yield return new(
                    $"Person {members} cannot be a family alone.",
                    $"La personne {members} ne peut former seule une famille."
                );
            }
            else if (family.Count(member => member.Second.Role == FamilyRole.Head) != 1)
            {
                yield return new(
                    $"The family of persons {members} needs exactly one head.",
                    $"La famille des personnes {members} doit avoir un seul chef."
                );
            }

            if (family.Count(member => member.Second.Role == FamilyRole.Spouse) > 1)
            {
                yield return new(
                    $"The family of persons {members} has more than one spouse.",
                    $"La famille des personnes {members} a plus d'un conjoint."
                );
            }

            if (family.DistinctBy(member => member.First.EconomicFamily).Count() > 1)
            {
                yield return new(
                    $"Persons {members} are not all in one economic family.",
                    $"Les personnes {members} ne sont pas de la même famille économique."
                );
            }
        }
    }

    /// <summary>What the roster contradicts in families of sound structure.</summary>
    public static IEnumerable<ReviewReason> WithRoster(
        IReadOnlyList<Person> persons,
        IReadOnlyList<Placement> placements,
        FamilyDefinition definition
    ) =>
        CensusFamily
            .Of(persons, placements)
            .SelectMany(family => OfCouple(family, definition).Concat(OfChildren(family, definition)));

    private static IEnumerable<ReviewReason> OfCouple(CensusFamily family, FamilyDefinition definition)
    {
        if (family is not { Head: var head, Spouse: { } spouse })
            yield break;
        if (definition == FamilyDefinition.Census1976 && head.HasSameSexAs(spouse))
        {
            yield return new(
                ReviewCause.SexConflict,
                new(
                    $"Persons {head.Id} and {spouse.Id} are of the same sex, so no couple under the 1976 definition.",
                    $"Les personnes {head.Id} et {spouse.Id} sont de même sexe et ne forment pas un couple selon la définition de 1976."
                )
            );
        }

        if (head.IsUnderAge || spouse.IsUnderAge)
        {
            yield return new(
                ReviewCause.AgeConflict,
                new(
                    $"Persons {head.Id} and {spouse.Id} are not both old enough to be a couple.",
                    $"Les personnes {head.Id} et {spouse.Id} n'ont pas toutes deux l'âge de former un couple."
                )
            );
        }

        if ((head.IsHead && spouse.IsOnly(BloodOfHead)) || (spouse.IsHead && head.IsOnly(BloodOfHead)))
        {
            yield return new(
                ReviewCause.Inconsistent,
                new(
                    $"Persons {head.Id} and {spouse.Id} are close kin, not a couple.",
                    $"Les personnes {head.Id} et {spouse.Id} sont proches parentes et ne forment pas un couple."
                )
            );
        }
    }

    private static IEnumerable<ReviewReason> OfChildren(CensusFamily family, FamilyDefinition definition)
    {
        foreach (var child in family.Children)
        {
            if (!family.Head.CanBeParentOf(child) && family.Spouse?.CanBeParentOf(child) != true)
            {
                yield return new(
                    ReviewCause.AgeConflict,
                    new(
                        $"Person {child.Id} is too old to be a child in the family of person {family.Head.Id}.",
                        $"La personne {child.Id} est trop âgée pour être enfant dans la famille de la personne {family.Head.Id}."
                    )
                );
            }

            if (!FamilyBuilder.CountsAsChild(child, definition) && child.MaritalStatus != MaritalStatuses.Unknown)
            {
                yield return new(
                    ReviewCause.MaritalStatusConflict,
                    new(
                        $"Person {child.Id} is not single, so no child under the 1976 definition.",
                        $"La personne {child.Id} n'est pas célibataire et n'est donc pas un enfant selon la définition de 1976."
                    )
                );
            }

            if (child.Relationship == Relationships.FosterChild)
            {
                yield return new(
                    ReviewCause.Inconsistent,
                    new(
                        $"Person {child.Id} is a foster child, who is a child in no census family.",
                        $"La personne {child.Id} est un enfant en famille d'accueil, qui n'est l'enfant d'aucune famille de recensement."
                    )
                );
            }
        }
    }
}
