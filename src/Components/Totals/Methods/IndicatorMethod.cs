namespace FamilyEstimates.Components;

/// <summary>
/// Holds the census's ratio of families to a series that moves with them, such as families in tax files.
/// </summary>
internal static class IndicatorMethod
{
    public const string File = "indicators.csv";

    /// <summary>
    /// Of several indicators, it takes the one that closed best on earlier censuses, or else the first by name.
    /// </summary>
    public static MethodResult Estimate(Basis basis)
    {
        var atCensus = basis.Totals.Indicators.Where(indicator => indicator.Value.IsComplete(basis.Year)).ToList();
        if (atCensus.Count == 0)
            return MethodResult.Stopped(Obstacles.Lacks(File, [basis.Year]));

        var (name, series) = atCensus
            .OrderByDescending(indicator => basis.Period.Postcensal.LastOrDefault(indicator.Value.IsComplete))
            .ThenBy(indicator => PastError(basis, indicator.Value))
            .ThenBy(indicator => indicator.Key, StringComparer.Ordinal)
            .First();
        var years = basis.Period.Postcensal.Where(series.IsComplete).ToList();
        if (years.Count == 0 && basis.Period.Length > 0)
            return MethodResult.Stopped(Obstacles.Lacks(File, basis.Period.Postcensal));

        return new()
        {
            Figures = YearlyFigures.Of(years, year =>
                Logs.Grown(basis.Counts, Logs.Ratios(series[year], series[basis.Year]))
            ),
            Used = new InputUse().Add(Input.Indicator(name), [basis.Year, .. years]),
        };
    }

    private static double PastError(Basis basis, YearlyFigures series)
    {
        var errors = basis.Earlier(series.IsComplete).SelectMany(Errors);
        return errors.DefaultIfEmpty(double.PositiveInfinity).Average();

        IEnumerable<double> Errors(Basis earlier)
        {
            var counted = Logs.Ratios(basis.Censuses[earlier.Period.Last], earlier.Counts);
            var indicated = Logs.Ratios(series[earlier.Period.Last], series[earlier.Year]);
            return Logs.Less(indicated, counted).Select(Math.Abs);
        }
    }
}
