using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>A household as it would be after some fixes. The roster itself is never changed.</summary>
internal sealed record MendedRoster(Person[] Persons, double Weight, Phrase? Supposes);

/// <summary>
/// Names what is wrong with a household's rows, and gives the mended versions that the rules then read.
/// </summary>
internal sealed class RosterRepair(RecodeOptions options)
{
    /// <summary>
    /// A household with more conflicts than this is a case for the source, not for a choice among readings.
    /// </summary>
    private const int MostVersions = 4;

    private readonly IReadOnlyList<RosterConflicts.Check> checks = RosterConflicts.All(options);

    /// <summary>
    /// The first version takes the best fix of every conflict. Each other one differs from it in one conflict.
    /// </summary>
    public List<MendedRoster> Mend(Household household, List<ReviewReason> reasons)
    {
        reasons.AddRange(MissingValues(household));
        reasons.AddRange(RepeatedPersons(household.Persons));

        List<MendedRoster> versions = [new([.. household.Persons], 1, null)];
        var groups = RosterGroups.Of(household.Members);
        foreach (var check in checks)
        {
            foreach (var group in groups)
            {
                foreach (var conflict in check(versions[0].Persons, group).ToList())
                {
                    reasons.Add(new(conflict.Cause, conflict.Detail, conflict.Fixes[0].Words));
                    versions = Settle(conflict, versions);
                }
            }
        }

        return versions;
    }

    private static List<MendedRoster> Settle(RosterConflict conflict, List<MendedRoster> versions)
    {
        var byBestFix = versions.Select(version => Apply(version, conflict.Fixes[0]));
        var otherFixes = conflict.Fixes.Skip(1).Take(MostVersions - versions.Count);
        var rivals = otherFixes.Select(fix => Apply(versions[0], fix) with { Supposes = fix.Words });
        return [.. byBestFix, .. rivals];
    }

    private static MendedRoster Apply(MendedRoster version, RosterFix fix)
    {
        Person[] persons = [.. version.Persons];
        persons[fix.Position] = fix.Change(persons[fix.Position]);
        if (fix.AlsoAt is { } other)
            persons[other] = fix.Change(persons[other]);
        return new(persons, version.Weight * fix.Weight, version.Supposes ?? fix.Words);
    }

    private static IEnumerable<ReviewReason> MissingValues(Household household)
    {
        foreach (var fault in household.Unreadable)
        {
            yield return new(
                ReviewCause.MissingValue,
                fault.AsDoubt(),
                Messages.Recode.CorrectCell(fault.Column, fault.Source.Line)
            );
        }

        foreach (var person in household.Persons)
        {
            var column = FirstMissingColumn(person);
            if (column is null || household.Unreadable.Any(fault => fault.Source.Line == person.Line))
                continue;
            yield return new(
                ReviewCause.MissingValue,
                Messages.Recode.MissingValue(person.Id, column),
                Messages.Recode.FillIn(column, person.Id)
            );
        }
    }

    private static string? FirstMissingColumn(Person person) =>
        person switch
        {
            { Relationship: Relationships.Unknown } => "relationship",
            { Age: null } => "age",
            { Sex: Sexes.Unknown } => "sex",
            { MaritalStatus: MaritalStatuses.Unknown, MayLackStatus: false } => "marital_status",
            _ => null,
        };

    private static IEnumerable<ReviewReason> RepeatedPersons(IReadOnlyList<Person> persons) =>
        persons
            .CountBy(person => person.Id)
            .Where(id => id.Value > 1)
            .Select(id => new ReviewReason(
                ReviewCause.RepeatedPerson,
                Messages.Recode.RepeatedPerson(id.Key, id.Value),
                Messages.Recode.Renumber(id.Key)
            ));
}
