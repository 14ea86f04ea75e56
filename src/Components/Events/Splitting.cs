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
                findings.Refuse(
                    shares[0].Source,
                    "share",
                    $"shares of {dimension.Key.Input} by {dimension.Key.Dimension} that add up to {sum:0.######}",
                    "a sum of 1"
                );
            }

            foreach (var (index, split) in shares.Index())
            {
                if (split.Low > split.Share)
                    findings.Refuse(split.Source, "low", $"{split.Low}", $"at most the share, {split.Share}");
                if (split.High < split.Share)
                    findings.Refuse(split.Source, "high", $"{split.High}", $"at least the share, {split.Share}");
                if (shares.Take(index).FirstOrDefault(other => Overlap(other.Category, split.Category)) is { } earlier)
                {
                    findings.Refuse(
                        split.Source,
                        "category",
                        $"\"{split.Category.Label}\", which overlaps line {earlier.Source.Line}",
                        "categories that do not overlap"
                    );
                }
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
            List<EventCount> whole = new();
            List<EventCount> detailed = new();
            foreach (var row in rows)
                (shares.TrueForAll(split => CanNarrow(row, split.Category)) ? whole : detailed).Add(row);
            if (whole.Count == 0 && rows.Count > 0)
            {
                findings.Doubt(
                    $"The shares of {input} by {dimension.Key.Dimension} are not used, because the table has that detail itself.",
                    $"Les parts de {input} selon {dimension.Key.Dimension} ne servent pas, car le tableau contient déjà ce détail."
                );
            }

            rows = [.. detailed, .. whole.SelectMany(row => shares.Select(split => Narrow(row, split)))];
        }

        return rows;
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
        return row with
        {
            Region = row.Region ?? split.Category.Region,
            Persons = new(persons.Sex & part.Sex, persons.Age.Intersect(part.Age), persons.Status & part.Status),
            Children = row.Children & split.Category.Children,
            Count = row.Count * split.Share,
        };
    }
}
