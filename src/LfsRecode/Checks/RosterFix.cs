using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>A change to one person that would remove a conflict, with its weight among the rival changes.</summary>
internal sealed record RosterFix(int Position, Func<Person, Person> Change, Phrase Words, double Weight = 1)
{
    /// <summary>A second fix needs the same one change as the first but fits the other facts less well.</summary>
    private const double RivalWeight = 0.3;

    /// <summary>A second person who takes the same change, as the other side of a link does.</summary>
    public int? AlsoAt { get; init; }

    public static RosterFix Relationship(IReadOnlyList<Person> persons, int position, Relationships code) =>
        new(
            position,
            person => person with { Relationship = code },
            Messages.Recode.ChangeRelationship(persons[position].Id, code.Code())
        );

    public static RosterFix Status(IReadOnlyList<Person> persons, int position, MaritalStatuses status) =>
        new(
            position,
            person => person with { MaritalStatus = status },
            Messages.Recode.ChangeStatus(persons[position].Id, status.Code())
        );

    public static RosterFix Age(IReadOnlyList<Person> persons, int position) =>
        new(position, person => person with { Age = null }, Messages.Recode.CorrectAge(persons[position].Id));

    /// <summary>A fix that only the source can make, so that the rules read the persons as they are.</summary>
    public static RosterFix Advice(int position, Phrase words) => new(position, person => person, words);

    public RosterFix AsRival() => this with { Weight = RivalWeight };
}
