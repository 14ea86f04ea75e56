using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>The CSV files of a cohort: the table asked for, the tables of all methods, and their summaries.</summary>
internal static class CohortOutputs
{
    private const string Figures = "probability,rate,survivors,table_events,cumulated_events";
    private const string Summary = "method,final_age,intensity,mean_age,years_without_event";

    public static void Write(OutputFolder folder, CohortComparison comparison, int? cohortYear)
    {
        var header = $"age,{(cohortYear is null ? "" : "year,")}{Figures}";
        folder.WriteTable("cohort_table.csv", header, comparison.Chosen.Rows, row => Cells(row, cohortYear));

        var rows = comparison.Tables.SelectMany(table => table.Rows, (table, row) => (table.Method, Row: row));
        folder.WriteTable("cohort_methods.csv", $"method,{header}", rows, entry =>
            [entry.Method.Code(), .. Cells(entry.Row, cohortYear)]
        );
        folder.WriteTable("cohort_summary.csv", Summary, comparison.Tables, table =>
            [table.Method.Code(), table.FinalAge, table.Intensity, table.MeanAge, table.YearsWithoutEvent]
        );
    }

    private static object?[] Cells(CohortTableRow row, int? cohortYear)
    {
        object?[] year = cohortYear is null ? [] : [cohortYear + row.Age.From];
        return
        [
            row.Age.ToString(),
            .. year,
            row.Probability,
            row.Rate,
            row.Survivors,
            row.TableEvents,
            row.CumulatedEvents,
        ];
    }
}
