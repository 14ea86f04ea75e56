using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>Spreads counts over the categories of a column that their table lacks.</summary>
internal static class Splitting
{
    public static IEnumerable<IGrouping<(string Input, string Dimension), Split>> Dimensions(
        IEnumerable<Split> splits
    ) =>
        splits
            .OrderBy(split => split.Input, StringComparer.Ordinal)
            .ThenBy(split => split.Dimension, StringComparer.Ordinal)
            .ThenBy(split => split.Category.Label, NaturalOrder.Instance)
            .GroupBy(split => (split.Input, split.Dimension));

    public static void Check(IEnumerable<Split> splits, Findings findings)
    {
        foreach (var dimension in Dimensions(splits))
        {
            var shares = dimension.OrderBy(split => split.Source.Line).ToList();
            var sum = ExactSum.Of(shares, split => split.Share);
            if (Math.Abs(sum - 1) > 1e-6)
            {
                var found = Messages.Events.SumOfShares(dimension.Key.Input, dimension.Key.Dimension, sum);
                findings.Refuse(shares[0].Source, "share", found, Messages.Events.SumOfOne);
            }

            foreach (var (index, split) in shares.Index())
            {
                CheckRange(split, findings);
                CheckOverlap(split, shares.Take(index), findings);
            }
        }
    }

    public static List<EventCount> Apply(
        string input,
        List<EventCount> rows,
        IEnumerable<Split> splits,
        Findings findings
    )
    {
        foreach (var dimension in Dimensions(splits.Where(split => split.Input == input)))
        {
            var shares = dimension.ToList();
            List<EventCount> whole = [];
            List<EventCount> detailed = [];
            foreach (var row in rows)
            {
                if (shares.TrueForAll(split => CanNarrow(row, split.Category)))
                    whole.Add(row);
                else
                    detailed.Add(row);
            }

            if (whole.Count == 0 && rows.Count > 0)
            {
                findings.Doubt(Messages.Events.SharesNotUsed(input, dimension.Key.Dimension));
            }

            rows = [.. detailed, .. whole.SelectMany(row => shares.Select(split => Narrow(row, split)))];
        }

        return rows;
    }

    private static void CheckRange(Split split, Findings findings)
    {
        if (split.Low > split.Share)
        {
            findings.Refuse(
                split.Source,
                "low",
                Messages.Events.EndOfRange(split.Low),
                Messages.Events.AtMostShare(split.Share)
            );
        }
        if (split.High < split.Share)
        {
            findings.Refuse(
                split.Source,
                "high",
                Messages.Events.EndOfRange(split.High),
                Messages.Events.AtLeastShare(split.Share)
            );
        }
    }

    private static void CheckOverlap(Split split, IEnumerable<Split> earlier, Findings findings)
    {
        if (earlier.FirstOrDefault(other => Overlap(other.Category, split.Category)) is not { } overlapped)
            return;
        var found = Messages.Events.CategoryOverlaps(split.Category.Label, overlapped.Source.Line);
        findings.Refuse(split.Source, "category", found, Messages.Events.DistinctCategories);
    }

    private static bool Overlap(SplitCategory one, SplitCategory other) =>
        one.Region == other.Region && one.Persons.Overlaps(other.Persons) && (one.Children & other.Children) != 0;

    private static bool CanNarrow(EventCount row, SplitCategory category) =>
        (category.Region is null || row.Region is null)
        && (category.Persons.Sex == Sexes.All || row.Persons.Sex == Sexes.All)
        && (category.Persons.Age == AgeGroup.All || row.Persons.Age == AgeGroup.All)
        && (category.Persons.Status == MaritalStatuses.All || row.Persons.Status == MaritalStatuses.All)
        && (category.Children == DependentChildren.All || row.Children == DependentChildren.All);

    private static EventCount Narrow(EventCount row, Split split)
    {
        var persons = row.Persons;
        var part = split.Category.Persons;
        PersonGroup narrowed = new(
            persons.Sex & part.Sex,
            persons.Age.Intersect(part.Age),
            persons.Status & part.Status
        );
        return new(row.Year, row.Region ?? split.Category.Region, narrowed, new Unchecked(row.Count * split.Share))
        {
            Children = row.Children & split.Category.Children,
            Source = row.Source,
        };
    }
}
