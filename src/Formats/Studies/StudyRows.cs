using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Formats;

/// <summary>A row that bears only on a period that starts by one year's reference date and ends on or after another's.</summary>
internal readonly record struct DatedRow(int LatestStart, int EarliestEnd, SourceRow Source)
{
    public static DatedRow OfFlow(int year, bool byCalendarYear, SourceRow source) =>
        new(year, byCalendarYear ? year : year + 1, source);
}

/// <summary>Completes the account of a study's input with what only the whole run can tell.</summary>
internal static class StudyRows
{
    /// <summary>
    /// Earlier censuses give a run its record of errors, so its period starts at the first census. The population and
    /// the series may be drawn on from before that.
    /// </summary>
    public static InputAccounts Account(StudyInputs study, int lastYear)
    {
        var inputs = study.Findings.Inputs;
        var firstCensus = study.Inputs.Censuses.Min(count => count.Year);
        var flows = study
            .Inputs.EventTables.SelectMany(table =>
                table.Rows.Select(row => DatedRow.OfFlow(row.Year, table.ByCalendarYear, row.Source))
            )
            .Concat(study.TransferRows)
            .ToList();
        var persons = study.Totals.Population?.Rows.Select(row => new DatedRow(row.Year, row.Year, row.Source)) ?? [];

        var early = flows.Where(row => row.LatestStart < firstCensus);
        var late = flows.Concat(persons).Concat(study.Totals.SeriesRows).Where(row => row.EarliestEnd > lastYear);
        inputs.LeaveOut(early.Concat(late).Select(row => row.Source), Reasons.OutsidePeriod);
        foreach (var table in study.Inputs.EventTables)
            inputs.LeaveOut(TotalsIn(table), Reasons.Total);

        var tables = study
            .Files.Tables.Values.Select(file => file.Name)
            .Where(name => StudyFiles.StemOf(name) is not null)
            .ToList();
        foreach (var name in tables)
            inputs.Acknowledge(name, StudyTable.SourceColumn, Messages.Reading.SourceOfFigures);

        var unread = tables.Where(name => !inputs.Has(name)).ToList();
        var waiting = study.AbsentComponents.Count > 0 ? ComponentFiles.Given(study.Files) : [];
        inputs.KeptForComponents = [.. unread.Intersect(waiting)];
        inputs.NotRead = [.. unread.Except(inputs.KeptForComponents)];
        return inputs;
    }

    /// <summary>The component method may have run with findings of its own, which are not kept.</summary>
    private static IEnumerable<SourceRow> TotalsIn(EventTable table)
    {
        var parts = PartsAndTotals.PartsByPlace(table.Rows, new());
        return table.Rows.Select(row => row.Source).Except(parts.Select(row => row.Source));
    }
}
