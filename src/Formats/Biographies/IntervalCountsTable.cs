using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Reads a table that is already by age: age, events, exposure, and if known at_risk, entries, withdrawals and
/// fraction.
/// </summary>
internal static class IntervalCountsTable
{
    private static readonly NumberKind Fraction = NumberKind.Probability with { Expected = Messages.Survival.Fraction };

    public static bool Matches(InputFile file) =>
        !TableFile.HasColumns(file, "stop", "event") && TableFile.HasColumns(file, "age", "events", "exposure");

    /// <summary>
    /// An interval's width comes from its age group, else from the breaks, else from the least step between ages.
    /// </summary>
    public static LifeTable Read(
        InputFile file,
        LifeTableOptions wanted,
        string? probabilityColumn,
        ReadOptions options
    )
    {
        var rows = ReadRows(file, wanted, probabilityColumn, options);
        options.Findings.ThrowIfFaulty();
        foreach (var (place, name) in wanted.By.Index())
            LevelChecks.Doubt(rows.Select(row => ((string?)row.Levels[place], row.Source)), name, options.Findings);
        ExposureCells.DoubtUnits(
            file.Name,
            rows.Sum(row => row.Counts.Events),
            rows.Sum(row => row.Counts.Exposure),
            options.Findings
        );
        double[] breaks = [.. wanted.Breaks];
        double[] ages = [.. rows.Select(row => row.Counts.Age).Distinct().Order()];
        AgeScale.DoubtAges(ages, file.Name, options.Findings);
        var step = ages.Skip(1).Select((age, k) => Times.Minus(age, ages[k])).DefaultIfEmpty(1).Min();
        var isOpen = wanted.Open == OpenInterval.ConstantRate;
        var within = rows.FindAll(row =>
            breaks.Length == 0 || (row.Counts.Age >= breaks[0] && (row.Counts.Age < breaks[^1] || isOpen))
        );
        if (within.Count == 0)
        {
            throw new InvalidInputException(
                new Fault(new(file.Name), null, Messages.Survival.NoUsableRow, Messages.Survival.CountsAtTableAges)
            );
        }

        RefuseTotalsOfAges(within, options.Findings);
        var byLevels = within
            .GroupBy(row => string.Join('\0', row.Levels))
            .OrderBy(group => group.Key, NaturalOrder.Instance);
        List<(string[], IntervalCounts[])> groups = [];
        foreach (var group in byLevels)
        {
            var ordered = group.OrderBy(row => row.Counts.Age).ToArray();
            var counts = ordered
                .Select((row, k) => row.Counts with { Width = Width(row, isLast: k == ordered.Length - 1) })
                .ToArray();
            CheckNoGaps(ordered, counts, options.Findings);
            groups.Add((ordered[0].Levels, counts));
        }

        options.Findings.ThrowIfFaulty();
        return LifeTable.OfCounts(groups, wanted, rows.Count - within.Count);

        double Width(CountsRow row, bool isLast)
        {
            if (breaks.Length > 0)
                return WidthFromBreaks(row, breaks, options.Findings);
            if (isLast && isOpen)
                return double.PositiveInfinity;
            return double.IsNaN(row.Counts.Width) ? step : row.Counts.Width;
        }
    }

    private static void RefuseTotalsOfAges(List<CountsRow> rows, Findings findings)
    {
        if (rows.TrueForAll(row => row.IsOfAllAges))
            return;
        foreach (var total in rows.Where(row => row.IsOfAllAges))
            findings.Refuse(total.Source, "age", Messages.Parts.TotalOfAges, Messages.Parts.EveryoneOnce);
        findings.ThrowIfFaulty();
    }

    /// <summary>NaN if no interval starts at the row's age.</summary>
    private static double WidthFromBreaks(CountsRow row, double[] breaks, Findings findings)
    {
        var k = Array.BinarySearch(breaks, row.Counts.Age);
        var width = double.NaN;
        if (k >= 0)
            width = k == breaks.Length - 1 ? double.PositiveInfinity : Times.Minus(breaks[k + 1], breaks[k]);
        var agrees = double.IsNaN(row.Counts.Width) || row.Counts.Width == width;
        if (k < 0 || !agrees)
        {
            findings.Refuse(
                row.Source,
                "age",
                Messages.Survival.IntervalFrom(row.Counts.Age),
                Messages.Survival.IntervalOfBreaks
            );
        }
        return width;
    }

    private static void CheckNoGaps(CountsRow[] rows, IntervalCounts[] counts, Findings findings)
    {
        for (var k = 1; k < counts.Length; k++)
        {
            var previous = counts[k - 1];
            if (double.IsNaN(previous.Width) || Times.Plus(previous.Age, previous.Width) == counts[k].Age)
                continue;
            var found = Messages.Survival.AgeDoesNotFollow(counts[k].Age, previous.Age, rows[k - 1].Source.Line);
            findings.Refuse(rows[k].Source, "age", found, Messages.Survival.EachIntervalOnce);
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
        IdleColumns.OfCounts(table);
        return table.Rows(() =>
        {
            var (from, width) = ReadAge(table, age);
            var eventCount = table.Number(events, NumberKind.Count);
            var timeAtRisk = table.Number(exposure, NumberKind.Count);
            var atRiskCount = table.OptionalNumber(atRisk, NumberKind.Count);
            var entryCount = table.OptionalNumber(entries, NumberKind.Count);
            var withdrawalCount = table.OptionalNumber(withdrawals, NumberKind.Count);
            var fractionLived = table.OptionalNumber(fraction, Fraction);
            var givenProbability = ReadProbability(table, probability);
            if (timeAtRisk == 0 && eventCount > 0)
                table.Refuse(exposure, Messages.Survival.ExposureForEvents);
            var levels = Array.ConvertAll(by, column => LevelChecks.Key(table, column) ?? "");
            if (double.IsNaN(from) || double.IsNaN(eventCount) || double.IsNaN(timeAtRisk))
                return null;

            IntervalCounts counts = new(Times.Plus(from, wanted.Origin), width, eventCount, timeAtRisk)
            {
                AtRisk = atRiskCount ?? double.NaN,
                Entries = entryCount ?? double.NaN,
                Withdrawals = withdrawalCount ?? double.NaN,
                Fraction = fractionLived ?? double.NaN,
                GivenProbability = givenProbability,
            };
            return new CountsRow(levels, counts, table.Source, Vocabulary.IsTotal(table.Text(age)));
        });
    }

    /// <summary>An age group gives its width too. That of a plain age is NaN.</summary>
    private static (double From, double Width) ReadAge(TableReader table, Column column)
    {
        var age = table.Numbers.Read(column, NumberKind.Any, out var notNumber);
        if (notNumber is null || table.Value(column, CellTypes.Age) is not { } band)
            return (age, double.NaN);
        return (band.From, band.IsOpen ? double.PositiveInfinity : band.To - band.From + 1);
    }

    private static Probability? ReadProbability(TableReader table, Column? column)
    {
        var value = table.OptionalNumber(column, NumberKind.Probability) ?? double.NaN;
        return double.IsNaN(value) ? null : new Probability(value);
    }

    private sealed record CountsRow(string[] Levels, IntervalCounts Counts, SourceRow Source, bool IsOfAllAges);
}
