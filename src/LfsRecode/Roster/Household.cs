using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>The persons who share a dwelling, in the order of their person numbers.</summary>
public sealed record Household(string Id, string Region, IReadOnlyList<Person> Persons)
{
    /// <summary>The household's own weight, which the 1979 paper calls the sub-weight.</summary>
    public double? Weight { get; init; }

    /// <summary>Its stratum in the survey's design.</summary>
    public string? Stratum { get; init; }

    /// <summary>Its cluster, named within the stratum.</summary>
    public string? Cluster { get; init; }

    /// <summary>Values of its rows that could not be read. They are unknown in its persons, and it goes to review.</summary>
    public IReadOnlyList<Fault> Unreadable { get; init; } = [];

    /// <summary>The persons as a span, for the loops that see every person of a census.</summary>
    internal ReadOnlySpan<Person> Members => Persons as Person[] ?? [.. Persons];
}
