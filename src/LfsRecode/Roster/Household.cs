using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>
/// What a household's first row says of it, from a reader that reports bad cells itself. The region is blank where the
/// roster gives none, and a weight that could not be read is NaN.
/// </summary>
internal readonly record struct HouseholdAsRead(string Id, string Region, double? Weight);

/// <summary>The persons who share a dwelling, in the order of their person numbers.</summary>
public sealed record Household(string Id, string Region, IReadOnlyList<Person> Persons)
{
    private readonly string region = Require.Name(Region, nameof(Region));
    private readonly Person[]? members = Persons as Person[];
    private readonly IReadOnlyList<Fault>? unreadable;
    private readonly double? weight;

    internal Household(HouseholdAsRead read, Person[] persons)
        : this(read.Id, Regions.Total, persons)
    {
        region = read.Region;
        weight = read.Weight;
    }

    /// <summary>The household's number.</summary>
    public string Id
    {
        get;
        init => field = Require.Given(value);
    } = Require.Given(Id);

    /// <summary>The name of its region, which is not blank.</summary>
    public string Region
    {
        get => region;
        init => region = Require.Name(value);
    }

    /// <summary>Its members.</summary>
    public IReadOnlyList<Person> Persons
    {
        get;
        init
        {
            field = Require.Given(value);
            members = value as Person[];
        }
    } = Require.Given(Persons);

    /// <summary>The household's own weight, which the 1979 paper calls the sub-weight: finite, and 0 or more.</summary>
    public double? Weight
    {
        get => weight;
        init => weight = Require.Count(value);
    }

    /// <summary>Its stratum in the survey's design.</summary>
    public string? Stratum { get; init; }

    /// <summary>Its cluster, named within the stratum.</summary>
    public string? Cluster { get; init; }

    /// <summary>
    /// Values of its rows that could not be read. They are unknown in its persons, and it goes to review.
    /// </summary>
    public IReadOnlyList<Fault> Unreadable
    {
        get => unreadable ?? [];
        init => unreadable = Require.Given(value).Count > 0 ? value : null;
    }

    internal bool HasUnreadable => unreadable is not null;

    /// <summary>Whether these are residents of an institution or the like, who make no household and no family.</summary>
    internal bool IsGroupQuarters { get; init; }

    /// <summary>The persons as an array, which is not to be changed, for the loops that see all of a census.</summary>
    internal Person[] Members => members ?? [.. Persons];
}
