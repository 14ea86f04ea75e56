using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// Counts of one kind of event. Years run from 1 June, unless the table is by calendar year.
/// The file names the table in faults.
/// </summary>
public sealed record EventTable(string File, IReadOnlyList<EventCount> Rows, bool ByCalendarYear = false);

/// <summary>Events of a year in a region. A null region stands for all of them together, to be split by shares.</summary>
public sealed record EventCount(int Year, string? Region, PersonGroup Persons, double Count)
{
    /// <summary>For divorces, the number of dependent children.</summary>
    public DependentChildren Children { get; init; } = DependentChildren.All;

    /// <summary>The row that this came from.</summary>
    public SourceRow Source { get; init; }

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
