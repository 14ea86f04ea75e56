using System.Globalization;

namespace FamilyEstimates.Domain;

/// <summary>A range of completed ages, both ends included. A single age is a group of one year.</summary>
public readonly record struct AgeGroup
{
    /// <summary>The upper end of an open group such as 65+. No age lies above it.</summary>
    public const int Oldest = 130;

    /// <summary>The group from one completed age to another.</summary>
    public AgeGroup(int from, int to)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(from);
        ArgumentOutOfRangeException.ThrowIfLessThan(to, from);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(to, Oldest);
        From = from;
        To = to;
    }

    /// <summary>Every age.</summary>
    public static AgeGroup All { get; } = AndOver(0);

    /// <summary>The ages at which a person can marry or head a family.</summary>
    public static AgeGroup Adults { get; } = AndOver(15);

    /// <summary>The lowest age.</summary>
    public int From { get; }

    /// <summary>The highest age.</summary>
    public int To { get; }

    /// <summary>Whether the group has no upper end.</summary>
    public bool IsOpen => To == Oldest;

    /// <summary>The open group that starts at an age.</summary>
    public static AgeGroup AndOver(int age) => new(age, Oldest);

    /// <summary>The group of one age.</summary>
    public static AgeGroup Of(int age) => new(age, age);

    /// <summary>Whether every age of the other group lies in this one.</summary>
    public bool Contains(AgeGroup other) => From <= other.From && other.To <= To;

    /// <summary>Whether the groups share an age.</summary>
    public bool Overlaps(AgeGroup other) => From <= other.To && other.From <= To;

    /// <summary>The ages in both groups, which must overlap.</summary>
    public AgeGroup Intersect(AgeGroup other) => new(Math.Max(From, other.From), Math.Min(To, other.To));

    /// <summary>The smallest group that holds both.</summary>
    public AgeGroup Span(AgeGroup other) => new(Math.Min(From, other.From), Math.Max(To, other.To));

    /// <summary>The group as tables write it: 34, 25-34, 65+ or all.</summary>
    public override string ToString() =>
        (From, To) switch
        {
            (0, Oldest) => "all",
            (_, Oldest) => string.Create(CultureInfo.InvariantCulture, $"{From}+"),
            _ when From == To => From.ToString(CultureInfo.InvariantCulture),
            _ => string.Create(CultureInfo.InvariantCulture, $"{From}-{To}"),
        };

    /// <summary>The groups that follow on from each other from these rising ages. The last is open.</summary>
    internal static AgeGroup[] StartingAt(IReadOnlyList<int> lowestAges) =>
        [
            .. lowestAges.Select(
                (from, i) => new AgeGroup(from, i + 1 < lowestAges.Count ? lowestAges[i + 1] - 1 : Oldest)
            ),
        ];
}
