using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>The year of a table of events: the twelve months from the reference date, or a calendar year.</summary>
internal static class YearColumn
{
    /// <summary>The two names, of which a table must have one.</summary>
    public const string Names = "year|calendar_year";

    public static (Column Column, CellType<int> Type, bool ByCalendarYear) Of(TableReader table) =>
        (table.Optional("year"), table.Optional("calendar_year")) switch
        {
            ({ } year, null) => (year, CellTypes.FlowYear, false),
            (null, { } calendar) => (calendar, CellTypes.Year, true),
            _ => throw new InvalidInputException(
                new Fault(
                    new(table.FileName, table.Header.Line),
                    "year",
                    Messages.Field.BothYearColumns,
                    Messages.Field.OneYearColumn
                )
            ),
        };
}
