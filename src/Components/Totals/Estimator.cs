namespace FamilyEstimates.Components;

/// <summary>Runs any method from one census, and gives its figures their intervals.</summary>
internal sealed class Estimator(Basis basis)
{
    private readonly Lazy<MethodResult> combined = new(() => CombinedMethod.Estimate(basis));

    public Basis Basis => basis;

    /// <summary>The component estimate with its correction, where the study asks for one.</summary>
    public ComponentEstimate? Corrected { get; init; }

    /// <param name="method">The method.</param>
    /// <param name="onlyLastYear">
    /// Whether the years between may be left out, where that saves reading their surveys.
    /// </param>
    public MethodResult Run(Method method, bool onlyLastYear = false) =>
        method switch
        {
            Method.Combined => combined.Value,
            Method.Components => DirectMethods.Components(basis),
            Method.ComponentsCorrected => Corrected is null
                ? DirectMethods.Components(basis)
                : DirectMethods.Of(Corrected),
            Method.ComponentsFitted => FittedComponents.Estimate(basis),
            Method.PerPerson => RatioMethods.PerPerson(basis),
            Method.PerAdult => RatioMethods.PerAdult(basis),
            Method.Drift => RatioMethods.Drift(basis),
            Method.Indicator => IndicatorMethod.Estimate(basis),
            Method.Headship => DirectMethods.Headship(basis, extrapolated: false),
            Method.HeadshipExtrapolated => DirectMethods.Headship(basis, extrapolated: true),
            Method.Survey or Method.SurveySpouse or Method.SurveyHousehold => DirectMethods.Survey(
                basis,
                method,
                onlyLastYear ? [basis.Period.Last] : basis.Period.Postcensal
            ),
        };

    /// <summary>The figures of a method that ran.</summary>
    public TotalsEstimate WithIntervals(Method method, MethodResult result)
    {
        var years = result.Figures.Years;
        var canBorrow = Obstacles.OfPopulation(basis) is null && years.All(basis.Population.Has);
        var errors = YearlyFigures.Of(years, year => result.Errors?[year] ?? StandIn(year));
        Widen(errors);
        result.Used.Add(Input.Censuses(basis.Unit), basis.Year);
        return new(method, basis, result, errors);

        double[] StandIn(int year) => canBorrow ? Borrowed(result, year) : Assumed(year);
    }

    /// <summary>Nothing that is learnt after a census makes a later year surer than an earlier one.</summary>
    private static void Widen(YearlyFigures errors)
    {
        foreach (var (before, year) in errors.Years.Zip(errors.Years.Skip(1)).ToList())
            errors[year] = [.. errors[year].Zip(errors[before], Math.Max)];
    }

    /// <summary>
    /// The error to expect of another method: the combined method's own, and the gap between the two.
    /// </summary>
    private double[] Borrowed(MethodResult result, int year)
    {
        var own = result.Figures[year];
        var best = combined.Value.Figures[year];
        var gaps = Logs.Ratios([.. own, own.Sum()], [.. best, best.Sum()]);
        return [.. combined.Value.Errors![year].Zip(gaps, double.Hypot)];
    }

    /// <summary>With no population to judge by, the errors are those assumed of the 1979 method.</summary>
    private double[] Assumed(int year)
    {
        var span = basis.Until(year);
        var elapsed = span.Length / RegionalNoise.StandardYears;
        var national = elapsed * basis.Assumed["unaided_national_spread"];
        var regional = elapsed * basis.Assumed["unaided_regional_spread"];
        RegionalNoise noise = new(basis.Assumed);
        var own = Array.ConvertAll(basis.Counts, count =>
            double.Hypot(regional, Math.Sqrt(noise.Chance(span, Math.Max(1, count))))
        );
        var varianceOfTotal = own.Zip(basis.Counts, (error, count) => Math.Pow(error * count, 2)).Sum();
        var ofTotal = Math.Sqrt(varianceOfTotal) / basis.Counts.Sum();
        return [.. own.Append(ofTotal).Select(error => double.Hypot(national, error))];
    }
}
