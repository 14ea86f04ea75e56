using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Writes the tables of a backtest.</summary>
internal static class BacktestFiles
{
    private const string ClosureHeader =
        "region,method,estimate,census,difference,error_percent,base_year,year,unit,lower,upper";
    private const string SummaryHeader =
        "method,total_error_percent,mean_absolute_error_percent,worst_region,worst_error_percent,"
        + "base_year,year,unit,share_within_interval";

    public static void Write(OutputFolder folder, IReadOnlyList<BacktestPeriod> periods)
    {
        var trials = from period in periods from trial in period.Trials select new Tested(trial.Closure, period, trial);
        WriteClosures(folder, [.. trials]);
        folder.WriteTable("methods_not_run.csv", "method,unit,base_year,year,reason", table =>
            WriteUntried(table, periods)
        );

        // A census that ends one period and starts the next appears once, with the estimate that it judged.
        var families = periods.Where(period => period.Unit == CountedUnit.Families).ToList();
        folder.WriteTable("intercensal.csv", "year,region,postcensal,intercensal", table =>
        {
            foreach (var row in families.SelectMany(period => period.Series).DistinctBy(row => (row.Year, row.Region)))
                table.Whole(row.Year).Text(row.Region).Number(row.Postcensal).Number(row.Intercensal).End();
        });
        EstimateFiles.WriteBreakdown(folder, [.. families.SelectMany(period => period.BreakdownRows)]);
        EstimateFiles.WriteSensitivity(
            folder,
            [.. families.Select(period => period.Components).OfType<ComponentDetail>()]
        );
    }

    /// <summary>For figures made elsewhere, whose years and intervals are not known.</summary>
    public static void Write(OutputFolder folder, MethodClosure given) =>
        WriteClosures(folder, [new(given, null, null)]);

    private static void WriteUntried(TableWriter table, IReadOnlyList<BacktestPeriod> periods)
    {
        foreach (var period in periods)
        {
            var years = period.Years;
            foreach (var (method, obstacle) in period.Untried)
                table.Row(method.Code(), period.Unit.Code(), years.Census, years.Last, obstacle.ToString());
        }
    }

    private static void WriteClosures(OutputFolder folder, List<Tested> closures)
    {
        folder.WriteTable("closure.csv", ClosureHeader, table =>
            closures.ForEach(tested => WriteRegions(table, tested))
        );
        folder.WriteTable("closure_summary.csv", SummaryHeader, table =>
            closures.ForEach(tested => WriteSummary(table, tested))
        );
    }

    private static void WriteRegions(TableWriter table, Tested tested)
    {
        foreach (var (i, row) in tested.Closure.Regions.Append(tested.Closure.Total).Index())
        {
            var interval = tested.Trial?.Intervals[i];
            table.Text(row.Region).Text(tested.Closure.Method);
            table.Number(row.Estimate).Number(row.Census).Number(row.Difference).Number(row.ErrorPercent);
            tested.WritePeriod(table);
            table.Number(interval?.Lower).Number(interval?.Upper).End();
        }
    }

    private static void WriteSummary(TableWriter table, Tested tested)
    {
        var closure = tested.Closure;
        table.Text(closure.Method).Number(closure.Total.ErrorPercent).Number(closure.MeanAbsoluteErrorPercent);
        table.Text(closure.Worst.Region).Number(closure.Worst.ErrorPercent);
        tested.WritePeriod(table);
        table.Number((double?)tested.Trial?.Covered / closure.Regions.Count).End();
    }

    private sealed record Tested(MethodClosure Closure, BacktestPeriod? Period, MethodTrial? Trial)
    {
        public void WritePeriod(TableWriter table) =>
            table
                .Whole(Period?.Years.Census)
                .Whole(Period?.Years.Last)
                .Text((Period?.Unit ?? CountedUnit.Families).Code());
    }
}
