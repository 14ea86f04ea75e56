using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>What a user should know about the tables made from a download.</summary>
internal static class ImportNotes
{
    public static Phrase Extent(StudyTable table) => Extent(table.FileName, table.Rows.ConvertAll(row => row.Year));

    public static IEnumerable<Phrase> On(ImportedTable table, ImportDate date, bool isOfJuly)
    {
        var file = $"{table.Name}.csv";
        var years = table.Rows.ConvertAll(row => row.Year);
        yield return Messages.Import.TotalsLeftOut(Extent(file, years));
        if (table.Counted == Counted.InterprovincialMigrants)
        {
            yield return Messages.Import.MigrantsAreNoAccounts(file);
        }

        if (table.CountsPersonsWhoDivorce)
            yield return Messages.Import.PersonsWhoDivorce(file);

        if (table.Lacking.ToList() is [_, ..] lacking)
            yield return OfLacking(table.Counted, file, lacking);

        if (table.Name == "international_migration" && table.Rows.DistinctBy(row => row.Detail).Count() == 1)
        {
            yield return Messages.Import.OneDirection(file, table.Rows[0].Detail);
        }

        var isStudyOfJuly = date == ImportDate.FirstOfJuly;
        if (!table.ByCalendarYear && !isStudyOfJuly)
            yield return Messages.Import.YearsFromJuly(file, date);
        if (table.IsStock && !(isOfJuly && isStudyOfJuly))
            yield return Messages.Import.CountsTakenAsOf(file, date);
        foreach (var missing in table.Rows.Where(row => double.IsNaN(row.Value)).GroupBy(row => row.Symbol))
        {
            var first = missing.First();
            yield return Messages.Import.CellsWithoutFigure(
                file,
                missing.Count(),
                Symbols.Meaning(missing.Key),
                first.Region,
                first.Year,
                missing.Key
            );
        }
    }

    public static IEnumerable<Phrase> OnEvents(StudyTable events, ImportDate date)
    {
        yield return Messages.Import.EventsCounted(
            Extent(events),
            MemberLabels.Listed(events.Rows.Select(row => row.Event))
        );
        if (date != ImportDate.FirstOfJuly && events.Rows.Exists(row => !row.IsCalendarYear))
            yield return Messages.Import.YearsFromJuly(events.FileName, date);
    }

    /// <summary>Shares in splits.csv can stand in for the detail of events, but not for that of a population.</summary>
    private static Phrase OfLacking(Counted counted, string file, List<string> columns)
    {
        if (counted != Counted.Population)
            return Messages.Import.LacksColumns(file, Phrase.OneOf(columns));
        return columns.Contains("age_group")
            ? Messages.Import.PopulationLacksAges(file)
            : Messages.Import.PopulationLacksSex(file);
    }

    private static Phrase Extent(string file, List<int> years) =>
        Messages.Import.Extent(file, years.Count, YearSpan.Of(years.Min(), years.Max()));
}
