namespace FamilyEstimates.Domain;

/// <summary>Persons of a sex, an age group and a marital status: one cell of an event or probability table.</summary>
public readonly record struct PersonGroup(Sexes Sex, AgeGroup Age, MaritalStatuses Status)
{
    /// <summary>All persons.</summary>
    public static PersonGroup Everyone { get; } = new(Sexes.All, AgeGroup.All, MaritalStatuses.All);

    internal (Sexes, MaritalStatuses, int, int) SortKey => (Sex, Status, Age.From, Age.To);

    /// <summary>Whether every person of the other group is in this one.</summary>
    public bool Contains(PersonGroup other) =>
        Sex.HasFlag(other.Sex) && Age.Contains(other.Age) && Status.HasFlag(other.Status);

    /// <summary>Whether a person can be in both groups.</summary>
    public bool Overlaps(PersonGroup other) =>
        (Sex & other.Sex) != 0 && Age.Overlaps(other.Age) && (Status & other.Status) != 0;

    /// <summary>The group in the codes of the tables.</summary>
    public override string ToString() => $"{Sex.Code()}, {Age}, {Status.Code()}";
}
