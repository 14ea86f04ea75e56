using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>A household as it would be after some fixes. The roster itself is never changed.</summary>
internal sealed record MendedRoster(Person[] Persons, double Weight, Phrase? Supposes);

/// <summary>Names what is wrong with a household's rows, and gives the mended versions that the rules then read.</summary>
internal sealed class RosterRepair(RecodeOptions options)
{
    /// <summary>A household with more conflicts than this is a case for the source, not for a choice among readings.</summary>
    private const int MostVersions = 4;

    private readonly IReadOnlyList<RosterConflicts.Check> checks = RosterConflicts.All(options);

    /// <summary>The first version takes the best fix of every conflict. Each other one differs from it in one conflict.</summary>
    public List<MendedRoster> Mend(Household household, List<ReviewReason> reasons)
    {
        reasons.AddRange(MissingValues(household));
        reasons.AddRange(RepeatedPersons(household.Persons));

        List<MendedRoster> versions = [new([.. household.Persons], 1, null)];
        var groups = RosterGroups.Of(household.Persons);
        foreach (var check in checks)
        {
            foreach (var group in groups)
            {
                foreach (var conflict in check(versions[0].Persons, group).ToList())
                {
                    reasons.Add(new(conflict.Cause, conflict.Detail, conflict.Fixes[0].Words));
                    var rivals = conflict
                        .Fixes.Skip(1)
                        .Take(MostVersions - versions.Count)
                        .Select(fix => Apply(versions[0], fix) with { Supposes = fix.Words })
                        .ToList();
                    versions = [.. versions.Select(version => Apply(version, conflict.Fixes[0])), .. rivals];
                }
            }
        }

        return versions;
    }

    private static MendedRoster Apply(MendedRoster version, RosterFix fix)
    {
        Person[] persons = [.. version.Persons];
        persons[fix.Position] = fix.Change(persons[fix.Position]);
        return new(persons, version.Weight * fix.Weight, version.Supposes ?? fix.Words);
    }

    private static IEnumerable<ReviewReason> MissingValues(Household household)
    {
        foreach (var fault in household.Unreadable)
        {
            yield return new(
                ReviewCause.MissingValue,
                fault.AsDoubt(),
                new(
                    $"Correct {fault.Column} on line {fault.Source.Line}.",
                    $"Corriger {fault.Column} à la ligne {fault.Source.Line}."
                )
            );
        }

        foreach (var person in household.Persons)
        {
            var column =
                person.Relationship == Relationships.Unknown ? "relationship"
                : person.Age is null ? "age"
                : person.Sex == Sexes.Unknown ? "sex"
                : person.MaritalStatus == MaritalStatuses.Unknown && !person.MayLackStatus ? "marital_status"
                : null;
            if (column is null || household.Unreadable.Any(fault => fault.Source.Line == person.Line))
                continue;
            yield return new(
                ReviewCause.MissingValue,
                new($"Person {person.Id} has no {column}.", $"Il manque {column} pour la personne {person.Id}."),
                new($"Fill in {column} for person {person.Id}.", $"Remplir {column} pour la personne {person.Id}.")
            );
        }
    }

    private static IEnumerable<ReviewReason> RepeatedPersons(IReadOnlyList<Person> persons) =>
        persons
            .CountBy(person => person.Id)
            .Where(id => id.Value > 1)
            .Select(id => new ReviewReason(
                ReviewCause.RepeatedPerson,
                new(
                    $"Person number {id.Key} is repeated, on {id.Value} rows.",
                    $"Le numéro de personne {id.Key} est répété sur {id.Value} lignes."
                ),
                new(
                    $"Renumber the rows of person {id.Key}, or remove the copy.",
                    $"Renuméroter les lignes de la personne {id.Key}, ou retirer le double."
                )
            ));
}
