using FamilyEstimates.Domain;
using static FamilyEstimates.Formats.MemberLabels;

namespace FamilyEstimates.Formats;

/// <summary>A download's dimensions of sex, age and marital status, over which a total is taken.</summary>
internal sealed class PersonDimensions(List<List<string>> members)
{
    private const MaritalStatuses FreeToMarry = MaritalStatuses.Single | MaritalStatuses.WidowedOrDivorced;

    private readonly int sex = Dimension(members, CellTypes.Sex);
    private readonly int age = Dimension(members, Age);
    private readonly int status = Dimension(members, CellTypes.Status);

    public int[] Indexes => [sex, age, status];

    public bool HasSex => sex >= 0;

    /// <summary>The persons whom a cell counts, or null if it is no count, such as a median age.</summary>
    public PersonGroup? PersonsOf(DownloadCell cell)
    {
        if (Member(cell, sex, CellTypes.Sex, Sexes.All) is not { } sexes)
            return null;
        if (Member(cell, age, Age, AgeGroup.All) is not { } ages)
            return null;
        if (Member(cell, status, CellTypes.Status, MaritalStatuses.All) is not { } statuses)
            return null;
        return new(sexes, ages, statuses);
    }

    /// <summary>Whether a cell counts those born during the year.</summary>
    public bool IsNewborn(DownloadCell cell, PersonGroup persons) =>
        age >= 0 && cell.Members[age].StartsWith('-') && persons.Age.To == 0;

    /// <summary>
    /// The published total of some cells, or else the sum of parts that count once everyone whom the event can befall.
    /// NaN where there is neither.
    /// </summary>
    public double Total(IEnumerable<DownloadCell> cells, string name)
    {
        var all = cells.Select(PartOf).OfType<Part>().ToList();
        var parts = all.FindAll(part => !part.IsNewborn && !double.IsNaN(part.Count));
        if (parts.DistinctBy(part => part.Persons).Count() < parts.Count)
            return double.NaN;

        var exposed = ExposedTo(name);
        var widestFirst = parts.OrderByDescending(part => Size(part.Persons, PersonGroup.Everyone)).ToList();
        var cover = Cover(widestFirst, exposed) ?? Cover(Enumerable.Reverse(widestFirst), exposed);
        if (cover is null)
            return double.NaN;

        var newborn = all.Where(part => part.IsNewborn && cover.Exists(youngest => IsBelow(part, youngest)));
        return ExactSum.Of(cover.Concat(newborn), part => part.Count);
    }

    private static PersonGroup ExposedTo(string name) =>
        name switch
        {
            "marriages" => new(Sexes.All, AgeGroup.Adults, FreeToMarry),
            "divorces" => new(Sexes.All, AgeGroup.Adults, MaritalStatuses.All),
            _ => new(Sexes.All, AgeGroup.All, FreeToMarry | MaritalStatuses.Married),
        };

    private static List<Part>? Cover(IEnumerable<Part> parts, PersonGroup exposed)
    {
        List<Part> cover = [];
        foreach (var part in parts)
        {
            if (!cover.Exists(other => other.Persons.Overlaps(part.Persons)))
                cover.Add(part);
        }

        return cover.Sum(part => Size(part.Persons, exposed)) == Size(exposed, exposed) ? cover : null;
    }

    /// <summary>How many combinations of a sex, an age and a status two groups share.</summary>
    private static int Size(PersonGroup group, PersonGroup within)
    {
        if (!group.Overlaps(within))
            return 0;
        var sexes = int.PopCount((int)(group.Sex & within.Sex));
        var statuses = int.PopCount((int)(group.Status & within.Status));
        var ages = group.Age.Intersect(within.Age);
        return sexes * statuses * (ages.To - ages.From + 1);
    }

    /// <summary>Those born during the year are in "all ages", but not in the youngest group.</summary>
    private static bool IsBelow(Part newborn, Part youngest) =>
        youngest.Persons.Age is { From: 0, IsOpen: false }
        && youngest.Persons with { Age = newborn.Persons.Age } == newborn.Persons;

    private Part? PartOf(DownloadCell cell) =>
        PersonsOf(cell) is { } persons ? new(persons, cell.Value, IsNewborn(cell, persons)) : null;

    private sealed record Part(PersonGroup Persons, double Count, bool IsNewborn);
}
