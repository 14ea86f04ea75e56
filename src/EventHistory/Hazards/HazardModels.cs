using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>Fits proportional hazards models, with time-varying covariates, late entry and weights.</summary>
public static class HazardModels
{
    /// <summary>Fits a model to episodes.</summary>
    /// <exception cref="InvalidInputException">The episodes are impossible, or a term is not finite or not identified.</exception>
    public static HazardFit Fit(EpisodeSet episodes, HazardOptions options)
    {
        var hasSteps = options.Model is HazardModel.Piecewise or HazardModel.Poisson && options.Breaks.Count > 0;
        if (options.Model == HazardModel.Piecewise)
            ArgumentOutOfRangeException.ThrowIfLessThan(options.Breaks.Count, 2, nameof(options));
        episodes = episodes.Usable(options.Columns);
        if (hasSteps)
            episodes = Within(episodes, options.Breaks[0], options.Breaks[^1]);
        if (options.Model is HazardModel.Weibull or HazardModel.Gompertz && options.Strata.Count > 0)
            episodes = InStrataWithEvents(episodes, options.Strata);

        ModelData data = new(episodes, options);
        return options.Model switch
        {
            HazardModel.Cox => Fit(data, options, new CoxLikelihood(data, options.Ties), []),
            HazardModel.Weibull or HazardModel.Gompertz => Fit(
                data,
                options,
                new TrendBaseline(data, options.Model == HazardModel.Weibull)
            ),
            _ => Fit(
                data,
                options,
                new StepBaseline(
                    data,
                    hasSteps ? [.. options.Breaks] : [episodes.Start.Min(), episodes.Stop.Max()],
                    null,
                    hasSteps
                )
            ),
        };
    }

    /// <summary>
    /// Fits a step baseline to a table whose rows each run from 0 to their exposure, with the columns "age" and "events". Each
    /// age has its own rate, unless breaks group them or the model is exponential.
    /// </summary>
    internal static HazardFit FitTable(EpisodeSet table, HazardOptions options)
    {
        if (options.Strata.Contains("age"))
        {
            throw new InvalidInputException(
                new Fault(
                    new(table.File),
                    "age",
                    "age among the strata",
                    "another column, since each age has its own rate already"
                )
            );
        }

        table = table.Usable([.. options.Columns, "age", "events"]);
        var ages = table["age"].Values;
        var constant = options.Model == HazardModel.Exponential;
        var distinct = ages.Distinct().Order().ToList();
        var end = distinct[^1] + (distinct.Count > 1 ? distinct[^1] - distinct[^2] : 1);
        double[] breaks =
            constant ? [distinct[0], end]
            : options.Breaks.Count > 0 ? [.. options.Breaks]
            : [.. distinct, end];
        table = table.Without(Outside, i => ages[i] < breaks[0] || ages[i] >= breaks[^1]);

        ModelData data = new(table, options, table["events"].Values);
        var intervals = Array.ConvertAll(table["age"].Values, age => Times.CountUpTo(breaks, age) - 1);
        var fit = Fit(data, options, new StepBaseline(data, breaks, intervals, !constant));

        // A table's rows are cells, not persons, so a sandwich over them says nothing of sampling.
        return options.Cluster is not null || table.Weights is not null
            ? fit
            : fit with
            {
                Coefficients = [.. fit.Coefficients.Select(term => term with { RobustStandardError = double.NaN })],
            };
    }

    private static Phrase Outside => new($"no time within the breaks", $"aucune durée entre les bornes");

    private static EpisodeSet Within(EpisodeSet episodes, double from, double to)
    {
        var inside = episodes.Without(Outside, i => episodes.Stop[i] <= from || episodes.Start[i] >= to);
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
        return episodes.Without(new($"a stratum with no event", $"une strate sans événement"), i =>
            !eventful.Contains(strata[i])
        );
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
        var weights = data.Episodes.Weights;
        var events = data.TotalEvents;
        var fit = NewtonRaphson.Climb(likelihood, likelihood.StartingPoint(weights), weights, events);
        if (fit.Failure is { } failure)
            throw data.Refusal(null, $"that {failure}", "a model that the data can support; drop or regroup the term");
        StandardErrors errors = new(likelihood, fit, data);
        if (Array.FindLastIndex(errors.Estimates, estimate => !double.IsFinite(estimate)) is >= 0 and var odd)
        {
            throw data.Refusal(
                null,
                $"that the estimate is not finite for {likelihood.Parameters[odd].Name}",
                "a hazard that this model can have; try another"
            );
        }

        var testing = (likelihood as CoxLikelihood)?.StartProportionality(fit, weights);
        var (robust, clusters) = errors.Robust(options.Cluster is null ? episodes.Ids : episodes[options.Cluster]);
        var baselines = likelihood.Baselines(fit.Point, weights);
        var proportionality = testing?.GetAwaiter().GetResult() ?? [];
        var replicated = episodes.Replicates is null
            ? null
            : errors.Replicate(episodes.Replicates, options.ReplicateScale);
        var basis =
            replicated is not null ? ErrorKind.Replicate
            : weights is not null || options.Cluster is not null ? ErrorKind.Robust
            : ErrorKind.Model;
        var terms = likelihood
            .Parameters.Select(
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
            )
            .Concat(
                eventless.Select(term => new Coefficient(
                    term,
                    true,
                    double.NegativeInfinity,
                    double.NaN,
                    double.NaN,
                    double.NaN,
                    basis
                ))
            );
        return new(
            options,
            [
                .. terms
                    .OrderBy(term => term.IsBaseline)
                    .ThenBy(term => term.IsBaseline ? term.Term : "", NaturalOrder.Instance),
            ],
            fit.At.Value,
            fit.Iterations
        )
        {
            Rows = episodes.Count,
            Events = events,
            Unused = episodes.Unused,
            Baselines = baselines,
            Proportionality = proportionality,
            Basis = basis,
            Clusters = clusters,
            Replicates = episodes.Replicates?[0].Length ?? 0,
            References = data.References,
        };
    }
}
