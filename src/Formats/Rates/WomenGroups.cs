using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>The ages and parities of a table of women, in which an open group or a total must not repeat other rows.</summary>
internal sealed class WomenGroups(Column age, Column parity)
{
    private readonly List<Group> groups = [];

    /// <summary>Notes the current row. The cohort born during the year is in no other group.</summary>
    public void Add(TableReader table, int? year, string status)
    {
        if (CellTypes.Age.Parse(table.Text(age)) is { } ages && CellTypes.Age.Parse(table.Text(parity)) is { } births)
            groups.Add(new(year, status, ages, births, table.Source));
    }

    public void RefuseOverlaps(Findings findings)
    {
        foreach (var alike in groups.GroupBy(group => (group.Year, group.Status)))
        {
            foreach (var open in alike.Where(group => group.Ages.IsOpen || group.Parities.IsOpen))
            {
                if (alike.FirstOrDefault(open.Repeats) is not { } part)
                    continue;
                var (column, whole, within) =
                    open.Ages != part.Ages ? (age, open.Ages, part.Ages) : (parity, open.Parities, part.Parities);
                var found = Messages.Parts.Overlaps(whole, within, part.Source.Line);
                findings.Refuse(open.Source, column.Name, found, Messages.Parts.EveryoneOnce);
            }
        }
    }

    private sealed record Group(int? Year, string Status, AgeGroup Ages, AgeGroup Parities, SourceRow Source)
    {
        /// <summary>Rows of the very same groups may differ by their children's ages.</summary>
        public bool Repeats(Group other)
        {
            var isWider =
                Ages != other.Ages
                    ? Ages.Contains(other.Ages)
                    : Parities != other.Parities && Parities.Contains(other.Parities);
            return isWider && Parities.Overlaps(other.Parities);
        }
    }
}
