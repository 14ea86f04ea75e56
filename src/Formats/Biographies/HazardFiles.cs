using FamilyEstimates.EventHistory;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Writes what a hazard model found.</summary>
internal static class HazardFiles
{
    private const string CoefficientColumns =
        "term,estimate,standard_error,robust_standard_error,hazard_ratio,lower,upper,p_value,"
        + "replicate_standard_error,note";

    public static void Write(OutputFolder folder, HazardFit fit)
    {
        folder.WriteTable("coefficients.csv", CoefficientColumns, fit.Coefficients, Cells);
        folder.WriteTable("baseline.csv", "stratum,time,cumulative_hazard,survival", table =>
        {
            foreach (var (stratum, times, hazards) in fit.Baselines)
            {
                for (var i = 0; i < times.Count; i++)
                    table.Text(stratum).Number(times[i]).Number(hazards[i]).Number(Math.Exp(-hazards[i])).End();
            }
        });
        if (fit.Proportionality.Count == 0)
            return;
        folder.WriteTable("proportionality.csv", "term,chi_square,degrees_of_freedom,p_value", table =>
        {
            foreach (var test in fit.Proportionality)
                table.Row(test.Term, test.ChiSquare, test.DegreesOfFreedom, test.PValue);
        });
    }

    private static object?[] Cells(Coefficient term) =>
        [
            term.Term,
            term.Estimate,
            term.StandardError,
            term.RobustStandardError,
            term.HazardRatio,
            term.Lower,
            term.Upper,
            term.PValue,
            term.ReplicateStandardError,
            Note(term),
        ];

    private static string? Note(Coefficient term)
    {
        if (double.IsInfinity(term.Estimate))
            return "not finite: no events, so the rate is 0";
        return term.IsBaseline ? "baseline" : null;
    }
}
