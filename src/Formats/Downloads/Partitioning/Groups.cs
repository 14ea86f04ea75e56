using FamilyEstimates.Domain;

namespace FamilyEstimates.Formats;

/// <summary>Measures groups of persons by their combinations of a sex, an age and a marital status.</summary>
internal static class Groups
{
    private const MaritalStatuses FreeToMarry = MaritalStatuses.Single | MaritalStatuses.WidowedOrDivorced;

    /// <summary>Those whom an event can befall, by legal marital status.</summary>
    public static PersonGroup ExposedTo(string name) =>
        name switch
        {
            "marriages" => new(Sexes.All, AgeGroup.Adults, FreeToMarry),
            "divorces" => new(Sexes.All, AgeGroup.Adults, MaritalStatuses.All),
            _ => new(Sexes.All, AgeGroup.All, FreeToMarry | MaritalStatuses.Married),
        };

    public static int Size(PersonGroup group) =>
        int.PopCount((int)group.Sex) * int.PopCount((int)group.Status) * (group.Age.To - group.Age.From + 1);

    public static int Shared(PersonGroup one, PersonGroup other) => Common(one, other) is { } both ? Size(both) : 0;

    public static PersonGroup? Common(PersonGroup one, PersonGroup other) =>
        one.Overlaps(other) ? new(one.Sex & other.Sex, one.Age.Intersect(other.Age), one.Status & other.Status) : null;

    public static PersonGroup Span(PersonGroup one, PersonGroup other) =>
        new(one.Sex | other.Sex, one.Age.Span(other.Age), one.Status | other.Status);

    /// <summary>What some parts leave of a whole, if that is one sex or one range of ages.</summary>
    public static PersonGroup? Rest(PersonGroup whole, List<PersonGroup> parts)
    {
        var lacking = Size(whole) - parts.Sum(Size);
        var otherSex = whole with { Sex = parts.Aggregate(whole.Sex, (rest, part) => rest & ~part.Sex) };
        if (otherSex.Sex != Sexes.Unknown)
            return Size(otherSex) == lacking ? otherSex : null;

        var ages = Enumerable.Range(whole.Age.From, whole.Age.To - whole.Age.From + 1);
        var absent = ages.Where(age => !parts.Exists(part => part.Age.Contains(AgeGroup.Of(age)))).ToList();
        if (absent.Count == 0 || absent[^1] - absent[0] >= absent.Count)
            return null;
        var otherAges = whole with { Age = new(absent[0], absent[^1]) };
        return Size(otherAges) == lacking ? otherAges : null;
    }
}
