using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// Counts of one kind of event. Years run from 1 June, unless the table is by calendar year.
/// The file names the table in faults.
/// </summary>
public sealed record EventTable(string File, IReadOnlyList<EventCount> Rows, bool ByCalendarYear = false);

/// <summary>
/// Events of a year in a region. A null region stands for all of them together, to be split by shares.
/// </summary>
public sealed record EventCount(int Year, string? Region, PersonGroup Persons, double Count)
{
    private readonly double count = Require.Count(Count);

    internal EventCount(int year, string? region, PersonGroup persons, Unchecked count)
        : this(year, region, persons, 0) => this.count = count.Value;

    /// <summary>The region, which may be null but not blank.</summary>
    public string? Region
    {
        get;
        init => field = Require.NameOrNull(value);
    } = Require.NameOrNull(Region);

    /// <summary>The group of persons.</summary>
    public PersonGroup Persons
    {
        get;
        init => field = RequireInput.Persons(value);
    } = RequireInput.Persons(Persons);

    /// <summary>A finite count of 0 or more.</summary>
    public double Count
    {
        get => count;
        init => count = Require.Count(value);
    }

    /// <summary>For divorces, the number of dependent children.</summary>
    public DependentChildren Children
    {
        get;
        init => field = RequireInput.Children(value);
    } = DependentChildren.All;

    /// <summary>The row that this came from.</summary>
    public SourceRow Source { get; init; }

    /// <summary>The same row with a count that has been worked out from it.</summary>
    internal EventCount WithCount(double derived) =>
        new(Year, Region, Persons, new Unchecked(derived)) { Children = Children, Source = Source };

    /// <summary>Those of the events that have an outcome. NaN if a fault has left its probability unknown.</summary>
    internal double Times(Probability? probability) => Count * (probability?.Value ?? double.NaN);

    internal bool Contains(EventCount other) => Persons.Contains(other.Persons) && Children.HasFlag(other.Children);

    internal bool Overlaps(EventCount other) => Persons.Overlaps(other.Persons) && (Children & other.Children) != 0;
}

/// <summary>The dependent children of a divorcing couple.</summary>
[Flags]
public enum DependentChildren
{
    /// <summary>No dependent child.</summary>
    Zero = 1,

    /// <summary>One.</summary>
    One = 2,

    /// <summary>Two or more.</summary>
    TwoOrMore = 4,

    /// <summary>Any number.</summary>
    All = Zero | One | TwoOrMore,
}
