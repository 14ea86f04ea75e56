using FamilyEstimates.Components;

namespace FamilyEstimates.Storage;

/// <summary>Writes the tables of a backtest.</summary>
internal static class BacktestFiles
{
    public static void Write(OutputFolder folder, IReadOnlyList<BacktestPeriod> periods)
    {
        WriteClosures(folder, [.. periods.SelectMany(period => period.Methods.Select(method => ((CensusYears?)period.Estimate.Model.Context.Years, method)))]);

        // A census that ends one period and starts the next appears once, with the estimate that it judged.
        folder.WriteTable("intercensal.csv", "year,region,postcensal,intercensal", table =>
        {
            foreach (var row in periods.SelectMany(period => period.Series).DistinctBy(row => (row.Year, row.Region)))
                table.Whole(row.Year).Text(row.Region).Number(row.Postcensal).Number(row.Intercensal).End();
        });
        EstimateFiles.Write(folder, [.. periods.SelectMany(period => period.Breakdown)]);
        EstimateFiles.Write(folder, [.. periods.Select(period => (period.Estimate.LastYear, period.Sensitivity))]);
    }

    public static void WriteClosures(OutputFolder folder, IReadOnlyList<(CensusYears? Years, MethodClosure Method)> closures)
    {
        folder.WriteTable("closure.csv", "region,method,estimate,census,difference,error_percent,base_year,year", table =>
        {
            foreach (var (years, method) in closures)
            {
                foreach (var row in method.Regions.Append(method.Total))
                {
                    table.Text(row.Region).Text(method.Method).Number(row.Estimate).Number(row.Census).Number(row.Difference).Number(row.ErrorPercent)
                        .Whole(years?.Census).Whole(years?.Last).End();
                }
            }
        });
        folder.WriteTable("closure_summary.csv", "method,total_error_percent,mean_absolute_error_percent,worst_region,worst_error_percent,base_year,year", table =>
        {
            foreach (var (years, method) in closures)
            {
                table.Text(method.Method).Number(method.Total.ErrorPercent).Number(method.MeanAbsoluteErrorPercent).Text(method.Worst.Region)
                    .Number(method.Worst.ErrorPercent).Whole(years?.Census).Whole(years?.Last).End();
            }
        });
    }
}
