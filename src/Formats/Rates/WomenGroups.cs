using FamilyEstimates.Domain;

namespace FamilyEstimates.Formats;

/// <summary>The women whom a row counts. A null status is all.</summary>
internal sealed record WomenGroup(int? Year, string? Status, AgeGroup Ages, AgeGroup Parities)
{
    public bool IsWide => Status is null || Ages.From < Ages.To || Parities.IsOpen;

    /// <summary>Rows of the very same groups may differ by their children's ages.</summary>
    public bool Repeats(WomenGroup other)
    {
        var sharesStatus = Status is null || other.Status is null || Status == other.Status;
        return this != other && sharesStatus && Ages.Overlaps(other.Ages) && Parities.Overlaps(other.Parities);
    }

    public bool Contains(WomenGroup other) =>
        (Status ?? other.Status) == other.Status && Ages.Contains(other.Ages) && Parities.Contains(other.Parities);
}

/// <summary>The groups of a table of women, in which a group or a total must not repeat other rows.</summary>
internal sealed class WomenGroups(string ageColumn, string? statusColumn = null, string? parityColumn = null)
{
    private readonly Dictionary<WomenGroup, SourceRow> sources = [];

    public void Add(WomenGroup group, SourceRow source) => sources.TryAdd(group, source);

    public void RefuseOverlaps(Findings findings)
    {
        foreach (var ofYear in sources.Keys.GroupBy(group => group.Year))
        {
            foreach (var wide in ofYear.Where(group => group.IsWide))
            {
                if (ofYear.FirstOrDefault(other => wide.Repeats(other) && !other.Contains(wide)) is not { } part)
                    continue;
                var (column, found) = Overlap(wide, part);
                findings.Refuse(sources[wide], column, found, Messages.Parts.EveryoneOnce);
            }
        }
    }

    /// <summary>Each year's first age that no row counts although an older one is counted, with that older row.</summary>
    public IEnumerable<(int? Year, int Age, SourceRow Next)> Gaps()
    {
        foreach (var ofYear in sources.Keys.OrderBy(group => group.Ages.From).GroupBy(group => group.Year))
        {
            var next = 0;
            foreach (var group in ofYear)
            {
                if (group.Ages.From > next)
                {
                    yield return (group.Year, next, sources[group]);
                    break;
                }

                next = Math.Max(next, group.Ages.To + 1);
            }
        }
    }

    public void DoubtGaps(Findings findings)
    {
        foreach (var (year, age, next) in Gaps())
            findings.Doubt(Messages.Base.AgeGap(next.File, age, year));
    }

    private (string? Column, Phrase Found) Overlap(WomenGroup wide, WomenGroup part)
    {
        var line = sources[part].Line;
        if (wide.Ages != part.Ages)
            return (ageColumn, Messages.Parts.Overlaps(wide.Ages, part.Ages, line));
        return wide.Parities != part.Parities
            ? (parityColumn, Messages.Parts.Overlaps(wide.Parities, part.Parities, line))
            : (statusColumn, Messages.Parts.Overlaps("all", part.Status, line));
    }
}
