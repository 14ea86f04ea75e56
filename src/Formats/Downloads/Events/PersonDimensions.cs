using FamilyEstimates.Domain;
using FamilyEstimates.Tables;
using static FamilyEstimates.Formats.MemberLabels;

namespace FamilyEstimates.Formats;

/// <summary>A download's dimensions of sex, age and marital status, over which a total is taken.</summary>
internal sealed class PersonDimensions(List<List<string>> members)
{
    private static readonly Covers<Part> Covers = new(part => part.Persons);

    private readonly int sex = Dimension(members, CellTypes.Sex);
    private readonly int age = Dimension(members, Age);
    private readonly int status = Dimension(members, Status);

    public int[] Indexes => [sex, age, status];

    public bool HasSex => sex >= 0;

    /// <summary>The persons whom a cell counts, or null if one of its members is not understood.</summary>
    public PersonGroup? PersonsOf(DownloadCell cell)
    {
        if (Member(cell, sex, CellTypes.Sex, Sexes.All) is not { } sexes)
            return null;
        if (Member(cell, age, Age, AgeGroup.All) is not { } ages)
            return null;
        if (Member(cell, status, Status, MaritalStatuses.All) is not { } statuses)
            return null;
        return new(sexes, ages, statuses);
    }

    /// <summary>Whether a cell counts those born during the year, and no one else.</summary>
    public bool IsNewborn(DownloadCell cell, PersonGroup persons) => HoldsNewborn(cell) && persons.Age.To == 0;

    /// <summary>Whether a cell's ages start at -1, as in "-1 to 14 years".</summary>
    public bool HoldsNewborn(DownloadCell cell) => age >= 0 && cell.Members[age].StartsWith('-');

    /// <summary>The members that name no sex, age or status, in each dimension that has some.</summary>
    public IEnumerable<(int Dimension, List<string> Labels)> NotUnderstood()
    {
        (int Dimension, List<string> Labels)[] all =
        [
            (sex, Others(sex, CellTypes.Sex)),
            (age, Others(age, Age)),
            (status, Others(status, Status)),
        ];
        return all.Where(dimension => dimension.Labels.Count > 0);
    }

    /// <summary>
    /// The published total of some cells, or else the sum of parts that count once everyone whom the event can befall.
    /// Its value is NaN where there is neither.
    /// </summary>
    public DownloadCell Total(IEnumerable<DownloadCell> cells, string name)
    {
        var all = cells.Select(PartOf).OfType<Part>().ToList();
        var parts = all.FindAll(part => !part.IsOutsideAges && !double.IsNaN(part.Cell.Value));
        var hasTwins = parts.DistinctBy(part => part.Persons).Count() < parts.Count;
        if (hasTwins || Cover(parts, Groups.ExposedTo(name)) is not { } cover)
            return cells.First() with { Value = double.NaN };

        var outside = all.Where(part => part.IsOutsideAges && cover.Exists(youngest => IsBelow(part, youngest)));
        var counted = cover.Concat(outside).Select(part => part.Cell).ToList();
        return cells.First() with
        {
            Value = ExactSum.Of(counted, cell => cell.Value),
            Symbol = QualityMarks.Worst(counted.Select(cell => cell.Symbol)),
        };
    }

    private static List<Part>? Cover(List<Part> parts, PersonGroup exposed)
    {
        var widest = Covers.Apart(parts.OrderByDescending(part => Groups.Size(part.Persons)));
        return Covers.Ways(parts).Prepend(widest).FirstOrDefault(cover => Covers.Fills(cover, exposed));
    }

    /// <summary>Whether a cover is by age for the sex and status of a part that no age group holds.</summary>
    private bool IsBelow(Part outside, Part youngest) =>
        youngest.Persons.Age is { From: 0, IsOpen: false }
        && !(HoldsNewborn(outside.Cell) && HoldsNewborn(youngest.Cell))
        && youngest.Persons with { Age = outside.Persons.Age } == outside.Persons;

    private List<string> Others<T>(int dimension, CellType<T> type)
        where T : struct => dimension < 0 ? [] : members[dimension].FindAll(member => !IsOfKind(member, type));

    private Part? PartOf(DownloadCell cell)
    {
        if (PersonsOf(cell) is { } persons)
            return new(persons, cell, IsNewborn(cell, persons));
        if (age < 0 || double.IsNaN(cell.Value) || !IsUnstatedAge(cell.Members[age]))
            return null;
        var ofAnyAge = cell with { Members = [.. cell.Members.Select((member, i) => i == age ? "Total" : member)] };
        return PersonsOf(ofAnyAge) is { } unstated ? new(unstated, cell, IsOutsideAges: true) : null;
    }

    /// <summary>Those born during the year, and those of unstated age, are in "all ages" but in no age group.</summary>
    private sealed record Part(PersonGroup Persons, DownloadCell Cell, bool IsOutsideAges);
}
