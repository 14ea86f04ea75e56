using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>Fits proportional hazards models, with time-varying covariates, late entry and weights.</summary>
public static class HazardModels
{
    /// <summary>Fits a model to episodes.</summary>
    /// <exception cref="InvalidInputException">
    /// The episodes are impossible, or a term is not finite or not identified.
    /// </exception>
    public static HazardFit Fit(EpisodeSet episodes, HazardOptions options)
    {
        var hasSteps = options.Model is HazardModel.Piecewise or HazardModel.Poisson && options.Breaks.Count > 0;
        if (options.Model == HazardModel.Piecewise)
            ArgumentOutOfRangeException.ThrowIfLessThan(options.Breaks.Count, 2, nameof(options));
        if (hasSteps)
            CheckBreaks(episodes, options.Breaks);
        episodes = TiedTimes.Of(episodes, hasSteps ? options.Breaks : []).Usable(options.Columns);
        if (hasSteps)
            episodes = Within(episodes, options.Breaks[0], options.Breaks[^1]);
        var hasTrend = options.Model is HazardModel.Weibull or HazardModel.Gompertz;
        if (hasTrend && options.Strata.Count > 0)
            episodes = InStrataWithEvents(episodes, options.Strata);

        ModelData data = new(episodes, options);
        if (options.Model == HazardModel.Cox)
            return Fit(data, options, new CoxLikelihood(data, options.Ties), []);
        if (hasTrend)
            return Fit(data, options, new TrendBaseline(data, options.Model == HazardModel.Weibull));
        double[] breaks = hasSteps ? [.. options.Breaks] : [episodes.Start.Min(), episodes.Stop.Max()];
        return Fit(data, options, new StepBaseline(data, breaks, null, hasSteps));
    }

    /// <summary>
    /// Fits a step baseline to a table whose rows each run from 0 to their exposure, with the columns "age" and
    /// "events". Each age has its own rate, unless breaks group them or the model is exponential.
    /// </summary>
    internal static HazardFit FitTable(EpisodeSet table, HazardOptions options)
    {
        if (options.Strata.Contains("age"))
            throw table.Refusal("age", Messages.Hazard.AgeAmongStrata, Messages.Hazard.StrataOtherThanAge);
        if (options.Breaks.Count > 0)
            CheckBreaks(table, options.Breaks);

        table = table.Usable([.. options.Columns, "age", "events"]);
        var ages = table["age"].Values;
        var breaks = TableBreaks(ages, options);
        table = table.Without(Messages.Hazard.OutsideBreaks, i => ages[i] < breaks[0] || ages[i] >= breaks[^1]);

        ModelData data = new(table, options, table["events"].Values);
        var intervals = Array.ConvertAll(table["age"].Values, age => Times.CountUpTo(breaks, age) - 1);
        var namesIntervals = options.Model != HazardModel.Exponential;
        var fit = Fit(data, options, new StepBaseline(data, breaks, intervals, namesIntervals));
        if (options.Cluster is not null || table.Weights is not null)
            return fit;

        // A table's rows are cells, not persons, so a sandwich over them says nothing of sampling.
        var coefficients = fit.Coefficients.Select(term => term with { RobustStandardError = double.NaN });
        return fit with { Coefficients = [.. coefficients] };
    }

    private static void CheckBreaks(EpisodeSet episodes, IReadOnlyList<double> breaks)
    {
        if (!Times.MakeIntervals(breaks))
            throw episodes.Refusal(null, Messages.Survival.NoIntervals, Messages.Hazard.IncreasingBreaks);
    }

    private static double[] TableBreaks(double[] ages, HazardOptions options)
    {
        var distinct = ages.Distinct().Order().ToList();
        var lastWidth = distinct.Count > 1 ? distinct[^1] - distinct[^2] : 1;
        var end = distinct[^1] + lastWidth;
        if (options.Model == HazardModel.Exponential)
            return [distinct[0], end];
        return options.Breaks.Count > 0 ? [.. options.Breaks] : [.. distinct, end];
    }

    private static EpisodeSet Within(EpisodeSet episodes, double from, double to)
    {
        var inside = episodes.Without(Messages.Hazard.OutsideBreaks, i =>
            episodes.Stop[i] <= from || episodes.Start[i] >= to
        );
        return inside.With(
            Array.ConvertAll(inside.Start, start => Math.Max(start, from)),
            Array.ConvertAll(inside.Stop, stop => Math.Min(stop, to)),
            [.. inside.Events.Zip(inside.Stop, (happened, stop) => happened && stop <= to)]
        );
    }

    private static EpisodeSet InStrataWithEvents(EpisodeSet episodes, IReadOnlyList<string> columns)
    {
        var strata = ModelData.Combinations(episodes, columns).Rows;
        var eventful = strata.Where((_, i) => episodes.Events[i]).ToHashSet();
        return episodes.Without(Messages.Hazard.EventlessStratum, i => !eventful.Contains(strata[i]));
    }

    private static HazardFit Fit(ModelData data, HazardOptions options, IBaseline baseline) =>
        Fit(data, options, new ParametricLikelihood(data, baseline), baseline.Eventless);

    private static HazardFit Fit(
        ModelData data,
        HazardOptions options,
        ILikelihood likelihood,
        IReadOnlyList<string> eventless
    )
    {
        var episodes = data.Episodes;
        var weights = episodes.Weights;
        var maximum = NewtonRaphson.Climb(likelihood, likelihood.StartingPoint(weights), weights, data.TotalEvents);
        if (maximum.Failure is { } failure)
        {
            var refusal = data.Refusal(null, Messages.Hazard.FitFails(failure), Messages.Hazard.SupportedByData);
            throw ModelData.AfterSlips(options.Covariates.Distinct().Select(name => episodes[name]), refusal);
        }

        StandardErrors errors = new(likelihood, maximum, data);
        CheckFinite(errors.Estimates, likelihood, data);

        var testing = (likelihood as CoxLikelihood)?.StartProportionality(maximum, weights);
        var (robust, clusters) = errors.Robust(options.Cluster is null ? episodes.Ids : episodes[options.Cluster]);
        var baselines = likelihood.Baselines(maximum.Point, weights);
        var proportionality = testing?.GetAwaiter().GetResult() ?? [];
        var replicated = episodes.Replicates is null
            ? null
            : errors.Replicate(episodes.Replicates, options.ReplicateScale);

        BaselineOrigin origin = new(data.Terms, maximum.Point[^data.Terms.Count..]);
        var basis = BasisOf(episodes, options);
        var estimated = likelihood.Parameters.Select(
            (term, j) =>
                new Coefficient(
                    term.Name,
                    term.IsBaseline,
                    errors.Estimates[j],
                    errors.Model[j],
                    robust[j],
                    replicated?[j] ?? double.NaN,
                    basis
                )
        );
        var coefficients = EffectsThenBaseline(estimated.Concat(eventless.Select(term => ZeroRate(term, basis))));
        return new(options, coefficients, maximum.At.Value, maximum.Iterations)
        {
            Rows = episodes.Count,
            Events = data.TotalEvents,
            Unused = episodes.Unused,
            Baselines = baselines,
            Proportionality = proportionality,
            Basis = basis,
            Clusters = clusters,
            Replicates = episodes.Replicates?[0].Length ?? 0,
            References = data.References,
            BaselineMeans = [.. origin.AtMeans.Select(term => (term.Name, term.Mean))],
        };
    }

    private static void CheckFinite(double[] estimates, ILikelihood likelihood, ModelData data)
    {
        var position = Array.FindLastIndex(estimates, estimate => !double.IsFinite(estimate));
        if (position < 0)
            return;
        var term = likelihood.Parameters[position].Name;
        throw data.Refusal(null, Messages.Hazard.EstimateNotFinite(term), Messages.Hazard.HazardOfThisModel);
    }

    private static ErrorKind BasisOf(EpisodeSet episodes, HazardOptions options)
    {
        if (episodes.Replicates is not null)
            return ErrorKind.Replicate;
        return episodes.Weights is not null || options.Cluster is not null ? ErrorKind.Robust : ErrorKind.Model;
    }

    private static Coefficient ZeroRate(string term, ErrorKind basis) =>
        new(term, IsBaseline: true, double.NegativeInfinity, double.NaN, double.NaN, double.NaN, basis);

    private static IReadOnlyList<Coefficient> EffectsThenBaseline(IEnumerable<Coefficient> terms) =>
        [
            .. terms
                .OrderBy(term => term.IsBaseline)
                .ThenBy(term => term.IsBaseline ? term.Term : "", NaturalOrder.Instance),
        ];
}
