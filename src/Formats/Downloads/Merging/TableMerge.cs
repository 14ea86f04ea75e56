using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Adds a download's rows to a table. The rows of one year, region and event go together, since figures from two
/// sources could overlap in age or type.
/// </summary>
internal sealed class TableMerge(string path, bool force, Findings findings)
{
    private const int MostFaults = 5;

    /// <summary>The years, regions and events whose figures have been replaced.</summary>
    public int Replaced { get; private set; }

    /// <summary>The rows of one table, and those of another for the years, regions and events that it lacks.</summary>
    public static List<StudyRow> Union(List<StudyRow> preferred, List<StudyRow> others)
    {
        RegionNames regions = new(preferred.Concat(others).Select(row => row.Region));
        var present = preferred.Select(row => KeyOf(row, regions)).ToHashSet();
        return [.. preferred, .. others.Where(row => !present.Contains(KeyOf(row, regions)))];
    }

    public List<StudyRow> Of(List<StudyRow> saved, List<StudyRow> arriving)
    {
        RegionNames regions = new(saved.Concat(arriving).Select(row => row.Region));
        var there = saved.ToLookup(row => KeyOf(row, regions));
        List<StudyRow> taken = [];
        foreach (var block in arriving.GroupBy(row => KeyOf(row, regions)))
        {
            var old = there[block.Key].ToList();
            var fresh = block.ToList();
            var areAlike = AreAlike(old, fresh);
            var bringsCaution = fresh.Exists(QualityMarks.HasCaution) && !old.Exists(QualityMarks.HasCaution);
            if ((areAlike && !bringsCaution) || IsTotalOf(fresh, old))
                continue;
            if (!areAlike && old.Exists(row => !double.IsNaN(row.Figure)) && !IsTotalOf(old, fresh))
                Conflict(old, fresh);
            taken.AddRange(fresh);
        }

        if (!force && Replaced > MostFaults)
            findings.Refuse(new(path), null, Messages.Import.ConflictsInAll(Replaced), Messages.Import.NoConflict);
        return taken.Count == 0 ? saved : Union(taken, saved);
    }

    private static (int Year, string? Region, string Event) KeyOf(StudyRow row, RegionNames regions) =>
        (row.Year, regions.Find(row.Region), Spelling.Fold(Vocabulary.Code("event", row.Event) ?? row.Event));

    private static bool AreAlike(List<StudyRow> saved, List<StudyRow> arriving) =>
        saved.Count == arriving.Count && saved.Select(ContentOf).ToHashSet().SetEquals(arriving.Select(ContentOf));

    /// <summary>A total agrees with parts that add up to it, and the parts say more.</summary>
    private static bool IsTotalOf(List<StudyRow> total, List<StudyRow> parts) =>
        total is [var whole]
        && parts.Count > 1
        && whole.IsCalendarYear == parts[0].IsCalendarYear
        && whole.Figure == Sum(parts);

    private static Content ContentOf(StudyRow row) =>
        new(
            row.IsCalendarYear,
            CellTypes.Sex.Parse(row.Details.GetValueOrDefault("sex", "all")),
            CellTypes.Age.Parse(row.Details.GetValueOrDefault("age_group", "all")),
            CellTypes.FamilyType.Parse(row.Details.GetValueOrDefault("family_type", "all")),
            row.Figure
        );

    private static double Sum(List<StudyRow> rows) =>
        ExactSum.Of(rows.Where(row => !double.IsNaN(row.Figure)), row => row.Figure);

    private static Phrase Describe(List<StudyRow> rows)
    {
        var figure = Messages.Import.Figure(Sum(rows));
        if (rows.Count > 1)
            figure = Messages.Import.FigureInRows(figure, rows.Count);
        return rows[0].IsCalendarYear ? Messages.Import.FigureOfCalendarYear(figure) : figure;
    }

    private void Conflict(List<StudyRow> old, List<StudyRow> fresh)
    {
        Replaced++;
        if (force || Replaced > MostFaults)
            return;
        var first = old[0];
        var place = Messages.Import.RegionInYear(first.Region, first.Year);
        var subject = first.Event == "" ? place : Phrase.Join(", ", place, first.Event);
        findings.Refuse(
            new(path, first.Line),
            null,
            Messages.Import.ConflictingFigures(subject, Describe(old), Describe(fresh)),
            Messages.Import.SameFigures
        );
    }

    /// <summary>What a row says, however it is spelt.</summary>
    private readonly record struct Content(
        bool IsCalendarYear,
        Sexes? Sex,
        AgeGroup? Age,
        FamilyType? Type,
        double Figure
    );
}
