using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// Growth from population, ageing, events, indicators and drift together. Each has a usual weight, which the study's
/// own earlier closures then correct.
/// </summary>
internal static class CombinedMethod
{
    public static MethodResult Estimate(Basis basis)
    {
        if (Obstacles.OfPopulation(basis) is { } obstacle)
            return MethodResult.Stopped(obstacle);
        var years = basis.YearsWithPopulation;
        if (years.Count == 0)
            return new();

        InputUse used = new();
        var terms = new GrowthTerms(basis, used).All().FindAll(term => term.Measure(basis, years[^1]) is not null);
        var earlier = basis.Earlier(basis.Population.Has).TakeLast(ClosureFit.MostIntervals).ToList();
        var closed = earlier.ConvertAll(past => Closed(past, basis.Censuses[past.Period.Last], terms));
        var fit = ClosureFit.Of(terms.ConvertAll(term => term.Term), closed, new(basis.Assumed));
        var forecasts = years.ToDictionary(year => year, year => fit.Forecast(Interval(basis, year, terms)));

        used.Add(Input.Censuses(basis.Unit), earlier.Select(past => past.Year));
        used.Add(Input.Population, [.. earlier.Select(past => past.Year), basis.Year, .. years]);
        var sources = terms.Select(term => term.Term.Source).Distinct();
        return new()
        {
            Figures = YearlyFigures.Of(years, year => Logs.Grown(basis.Counts, forecasts[year].Growth)),
            Errors = YearlyFigures.Of(years, year => forecasts[year].Errors),
            Change = sources.ToDictionary(
                source => source,
                source => YearlyFigures.Of(years, year => PartOf(source, forecasts[year], terms, basis.Counts))
            ),
            Learnt = fit.Weights(basis.Until(years[^1])),
            Used = used,
        };
    }

    private static OpenInterval Interval(Basis from, int year, List<MeasuredTerm> terms) =>
        new(
            from.Until(year),
            from.Counts,
            terms.ConvertAll(term => term.Measure(from, year) ?? new double[from.RegionCount])
        );

    private static ClosedInterval Closed(Basis past, double[] counted, List<MeasuredTerm> terms) =>
        new(Interval(past, past.Period.Last, terms), counted, Logs.Ratios(counted, past.Counts));

    /// <summary>
    /// A source's part of the change in units. It has the same share of the change as of its logarithm, so the parts
    /// add up.
    /// </summary>
    private static double[] PartOf(ChangeSource source, Forecast forecast, List<MeasuredTerm> terms, double[] counts)
    {
        var part = new double[counts.Length];
        if (source == ChangeSource.Drift)
            Vectors.Add(part, forecast.Regional);
        foreach (var (k, term) in terms.Index())
        {
            if (term.Term.Source == source)
                Vectors.Add(part, forecast.Parts[k]);
        }

        var growth = forecast.Growth;
        return [.. part.Select((own, region) => own * counts[region] * ChangePerLog(growth[region]))];

        static double ChangePerLog(double growth) => Math.Abs(growth) < 1e-8 ? 1 : (Math.Exp(growth) - 1) / growth;
    }
}
