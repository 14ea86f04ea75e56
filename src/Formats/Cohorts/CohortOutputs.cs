using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>The CSV files of a cohort: the table asked for, the tables of all methods, and their summaries.</summary>
internal static class CohortOutputs
{
    private const string Figures = "probability,rate,survivors,table_events,cumulated_events";

    public static void Write(OutputFolder folder, CohortComparison comparison, int? cohortYear)
    {
        var header = $"age,{(cohortYear is null ? "" : "year,")}{Figures}";
        folder.WriteTable("cohort_table.csv", header, writer =>
        {
            foreach (var row in comparison.Chosen.Rows)
                writer.Row(Cells(row));
        });
        folder.WriteTable("cohort_methods.csv", $"method,{header}", writer =>
        {
            foreach (var table in comparison.Tables)
            {
                foreach (var row in table.Rows)
                    writer.Row(Cells(row).Prepend(table.Method.Code()));
            }
        });
        folder.WriteTable("cohort_summary.csv", "method,final_age,intensity,mean_age,years_without_event", writer =>
        {
            foreach (var table in comparison.Tables)
            {
                writer.Row(
                    table.Method.Code(),
                    table.FinalAge,
                    table.Intensity,
                    table.MeanAge,
                    table.YearsWithoutEvent
                );
            }
        });

        IEnumerable<object?> Cells(CohortTableRow row) =>
            [
                row.Age.ToString(),
                .. cohortYear is null ? [] : new object?[] { cohortYear + row.Age.From },
                row.Probability,
                row.Rate,
                row.Survivors,
                row.TableEvents,
                row.CumulatedEvents,
            ];
    }
}
