using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>What a user should know about the tables made from a download.</summary>
internal static class ImportNotes
{
    public const string NothingKnown =
        "Nothing here is known as counts for a study table, so only the cells are "
        + "written. If it holds such counts, say which with --as.";

    public static string Extent(StudyTable table) => Extent(table.FileName, table.Rows.ConvertAll(row => row.Year));

    public static IEnumerable<string> On(ImportedTable table, ImportDate date, bool isOfJuly)
    {
        var file = $"{table.Name}.csv";
        var years = table.Rows.ConvertAll(row => row.Year);
        yield return $"{Extent(file, years)} Totals that have their parts are left out.";
        if (table.Counted == Counted.InterprovincialMigrants)
        {
            yield return $"{file} counts persons, so it cannot supply allowance_transfers.csv, which needs family "
                + "allowance accounts. No study reads it.";
        }

        if (table.Lacking.ToList() is [_, ..] lacking)
        {
            yield return $"{file} cannot supply {Phrase.OneOf(lacking)}. Give shares in splits.csv where the "
                + "probabilities need that detail.";
        }

        if (table.Name == "international_migration" && table.Rows.DistinctBy(row => row.Detail).Count() == 1)
        {
            yield return $"{file} has {table.Rows[0].Detail} alone. A study needs both directions, or the other in "
                + "its omit list.";
        }

        var isStudyOfJuly = date == ImportDate.FirstOfJuly;
        if (!table.ByCalendarYear && !isStudyOfJuly)
            yield return YearsFromJuly(file, date);
        if (table.IsStock && !(isOfJuly && isStudyOfJuly))
            yield return $"{file}: the counts are taken as those of {date}.";
        foreach (var missing in table.Rows.Where(row => double.IsNaN(row.Value)).GroupBy(row => row.Symbol))
        {
            var first = missing.First();
            yield return $"{file}: {missing.Count():N0} cell(s) are {Symbols.Meaning(missing.Key)}, first for "
                + $"{first.Region} in {first.Year}. They keep the symbol {missing.Key} and are not zeros.";
        }
    }

    public static IEnumerable<string> OnEvents(StudyTable events, ImportDate date)
    {
        yield return $"{Extent(events)} They count {MemberLabels.Listed(events.Rows.Select(row => row.Event))}.";
        if (date != ImportDate.FirstOfJuly && events.Rows.Exists(row => !row.IsCalendarYear))
            yield return YearsFromJuly(events.FileName, date);
    }

    private static string Extent(string file, List<int> years) =>
        $"{file}: {years.Count:N0} rows, {years.Min()} to {years.Max()}.";

    private static string YearsFromJuly(string file, ImportDate date) =>
        $"{file}: Statistics Canada's years run from 1 July, and are used as years from {date}.";
}
