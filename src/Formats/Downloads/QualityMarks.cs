using FamilyEstimates.Domain;

namespace FamilyEstimates.Formats;

/// <summary>Statistics Canada's grades of a figure, from A (excellent) to E (use with caution).</summary>
internal static class QualityMarks
{
    public const string Column = "quality";
    public const string Caution = "E";

    /// <summary>The lowest grade among the symbols of some figures, or nothing if none is graded.</summary>
    public static string Worst(params IEnumerable<string> symbols) =>
        symbols.SelectMany(symbol => symbol).Where(letter => letter is >= 'A' and <= 'E').ToList() is [_, ..] grades
            ? grades.Max().ToString()
            : "";

    public static bool HasCaution(StudyRow row) => row.Details.GetValueOrDefault(Column) == Caution;

    /// <summary>A table with a figure to be used with caution gains a column of grades.</summary>
    public static StudyTable Shown(StudyTable table, Findings findings)
    {
        if (table.Rows.FindAll(row => GradeOf(row) == Caution) is not [_, ..] doubtful)
            return table;
        var places = MemberLabels.Listed(doubtful.Select(row => Messages.Import.RegionInYear(row.Region, row.Year)));
        findings.Doubt(Messages.Import.MarkedForCaution(table.FileName, doubtful.Count, places));
        return table with { Rows = table.Rows.ConvertAll(row => row.With(Column, GradeOf(row))) };
    }

    private static string GradeOf(StudyRow row) => double.IsNaN(row.Figure) ? "" : Worst(row.Symbol);
}
