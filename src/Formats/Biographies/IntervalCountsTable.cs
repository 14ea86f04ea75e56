using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads a table that is already by age: age, events, exposure, and if known at_risk, entries, withdrawals and fraction.</summary>
internal static class IntervalCountsTable
{
    public static bool Matches(InputFile file) =>
        !TableFile.HasColumns(file, "stop", "event") && TableFile.HasColumns(file, "age", "events", "exposure");

    /// <summary>An interval's width comes from its age group, else from the breaks, else from the least step between ages.</summary>
    public static LifeTable Read(
        InputFile file,
        LifeTableOptions wanted,
        string? probabilityColumn,
        ReadOptions options
    )
    {
        var rows = ReadRows(file, wanted, probabilityColumn, options);
        options.Findings.ThrowIfFaulty();
        double[] breaks = [.. wanted.Breaks];
        double[] ages = [.. rows.Select(row => row.Counts.Age).Distinct().Order()];
        var step = ages.Skip(1).Select((age, k) => Times.Minus(age, ages[k])).DefaultIfEmpty(1).Min();
        var isOpen = wanted.Open == OpenInterval.ConstantRate;
        var within = rows.FindAll(row =>
            breaks.Length == 0 || (row.Counts.Age >= breaks[0] && (row.Counts.Age < breaks[^1] || isOpen))
        );
        if (within.Count == 0)
        {
            throw new InvalidInputException(
                new Fault(new(file.Name), null, "no usable row", "counts at some of the table's ages")
            );
        }

        List<(string[], IntervalCounts[])> groups = [];
        foreach (
            var group in within
                .GroupBy(row => string.Join('\0', row.Levels))
                .OrderBy(group => group.Key, NaturalOrder.Instance)
        )
        {
            var ordered = group.OrderBy(row => row.Counts.Age).ToArray();
            var counts = ordered
                .Select((row, k) => row.Counts with { Width = Width(row, isLast: k == ordered.Length - 1) })
                .ToArray();
            for (var k = 1; k < counts.Length; k++)
            {
                if (
                    Times.Plus(counts[k - 1].Age, counts[k - 1].Width) == counts[k].Age
                    || double.IsNaN(counts[k - 1].Width)
                )
                {
                    continue;
                }

                options.Findings.Refuse(
                    ordered[k].Source,
                    "age",
                    $"{counts[k].Age}, which does not follow on from {counts[k - 1].Age} on line {ordered[k - 1].Source.Line}",
                    "each interval once; name the column that tells rows apart with --by, or give unequal intervals with --breaks"
                );
            }

            groups.Add((ordered[0].Levels, counts));
        }

        options.Findings.ThrowIfFaulty();
        return LifeTable.OfCounts(groups, wanted, rows.Count - within.Count);

        double Width(CountsRow row, bool isLast)
        {
            if (breaks.Length == 0)
            {
                return isLast && isOpen ? double.PositiveInfinity
                    : double.IsNaN(row.Counts.Width) ? step
                    : row.Counts.Width;
            }

            var k = Array.BinarySearch(breaks, row.Counts.Age);
            var width =
                k < 0 ? double.NaN
                : k == breaks.Length - 1 ? double.PositiveInfinity
                : Times.Minus(breaks[k + 1], breaks[k]);
            if (k < 0 || !(double.IsNaN(row.Counts.Width) || row.Counts.Width == width))
            {
                options.Findings.Refuse(
                    row.Source,
                    "age",
                    $"an interval from {row.Counts.Age}",
                    "one of the intervals of --breaks; counts are not regrouped"
                );
            }

            return width;
        }
    }

    private static List<CountsRow> ReadRows(
        InputFile file,
        LifeTableOptions wanted,
        string? probabilityColumn,
        ReadOptions options
    )
    {
        using var table = TableFile.Open(file, options, "age", "events", "exposure");
        var age = table.Required("age");
        var events = table.Required("events");
        var exposure = table.Required("exposure");
        var atRisk = table.Optional("at_risk");
        var entries = table.Optional("entries");
        var withdrawals = table.Optional("withdrawals");
        var fraction = table.Optional("fraction");
        var probability = probabilityColumn is null ? null : table.Required(probabilityColumn);
        var by = wanted.By.Select(table.Required).ToArray();
        return table.Rows(() =>
        {
            var from = table.Numbers.Read(age, NumberKind.Any, out var notNumber);
            var width = double.NaN;
            if (notNumber is not null && table.Value(age, CellTypes.Age) is { } band)
            {
                from = band.From;
                width = band.IsOpen ? double.PositiveInfinity : band.To - band.From + 1;
            }

            IntervalCounts counts = new(
                Times.Plus(from, wanted.Origin),
                width,
                table.Number(events, NumberKind.Count),
                table.Number(exposure, NumberKind.Count)
            )
            {
                AtRisk = table.OptionalNumber(atRisk, NumberKind.Count) ?? double.NaN,
                Entries = table.OptionalNumber(entries, NumberKind.Count) ?? double.NaN,
                Withdrawals = table.OptionalNumber(withdrawals, NumberKind.Count) ?? double.NaN,
                Fraction = table.OptionalNumber(
                    fraction,
                    NumberKind.Probability with
                    {
                        Expected = "a fraction from 0 to 1",
                    }
                ) ?? double.NaN,
                GivenProbability = table.OptionalNumber(probability, NumberKind.Probability) ?? double.NaN,
            };
            if (counts is { Exposure: 0, Events: > 0 })
                table.Refuse(exposure, "some exposure, since there are events");
            return new CountsRow(Array.ConvertAll(by, column => table.Name(column) ?? ""), counts, table.Source);
        });
    }

    private sealed record CountsRow(string[] Levels, IntervalCounts Counts, SourceRow Source);
}
