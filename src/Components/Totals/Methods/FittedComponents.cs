using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// The component method on published totals. Each event adds or ends some families. Those effects start from the 1979
/// probabilities, and are fitted to the study's earlier intervals along with a drift for what no register sees.
/// </summary>
internal static class FittedComponents
{
    public static MethodResult Estimate(Basis basis)
    {
        if (Obstacles.OfCounts(basis) is { } obstacle)
            return MethodResult.Stopped(obstacle);
        var events = basis.Totals.Events;
        var years = basis
            .Period.Flows.TakeWhile(year => AreEnough(events.WithoutOverlap(kind => events.Has(kind, year))))
            .ToList();
        var kinds = events.WithoutOverlap(kind => years.TrueForAll(year => events.Has(kind, year)));
        if (years.Count == 0 || !AreEnough(kinds))
        {
            return MethodResult.Stopped(
                new(
                    $"It needs deaths, widowings or natural increase in {EventTotals.File}, with marriages or migration, from {basis.Year} on.",
                    $"Il lui faut dans {EventTotals.File} les décès, les veuvages ou l'accroissement naturel, avec les mariages ou les migrations, à partir de {basis.Year}."
                )
            );
        }

        var earlier = basis
            .Earlier(_ => true)
            .FindAll(past => kinds.TrueForAll(kind => past.Period.Flows.All(year => events.Has(kind, year))));
        var hasMarriages = kinds.Contains(EventKind.Marriages);
        if (earlier.Count == 0 && !hasMarriages)
        {
            return MethodResult.Stopped(
                new(
                    $"It needs marriages, or an earlier interval with the same events to learn how many families form.",
                    $"Il lui faut les mariages, ou un intervalle antérieur ayant les mêmes événements pour apprendre combien de familles se forment."
                )
            );
        }

        List<Term> terms = [.. kinds.Select(kind => Effect(basis, kind)), Unseen(basis, hasMarriages)];
        var closed = earlier.ConvertAll(past => Closed(past, basis.Censuses[past.Period.Last], kinds));
        var fit = ClosureFit.Of(
            terms,
            closed,
            new(basis.Assumed, regionalScale: basis.Assumed["fitted_regional_scale"])
        );
        var forecasts = years.ToDictionary(year => year + 1, year => fit.Forecast(Interval(basis, year + 1, kinds)));
        var figures = YearlyFigures.Of(forecasts.Keys, year =>
            [.. basis.Counts.Zip(forecasts[year].Growth, (count, growth) => count * (1 + growth))]
        );
        if (figures.Years.Any(year => figures[year].Min() <= 0))
        {
            return MethodResult.Stopped(
                new($"Its events leave a region with none.", $"Ses événements laissent une région sans aucune unité.")
            );
        }

        InputUse used = new();
        var flowYears = earlier.SelectMany(past => past.Period.Flows).Concat(years).ToList();
        foreach (var kind in kinds.SelectMany(events.Behind))
            used.Add(Input.Event(kind), flowYears);
        used.Add(Input.Censuses(basis.Unit), earlier.SelectMany(past => new[] { past.Year, past.Period.Last }));
        return new()
        {
            Figures = figures,
            Used = used,
            Learnt = fit.Weights(basis.Until(years[^1] + 1)),
        };
    }

    /// <summary>An account needs a way out, and a way in.</summary>
    private static bool AreEnough(List<EventKind> kinds)
    {
        EventKind[] exits = [EventKind.Deaths, EventKind.Widowings, EventKind.NaturalIncrease];
        EventKind[] entries =
        [
            EventKind.Marriages,
            EventKind.Immigrants,
            EventKind.NetMigration,
            EventKind.NetInternalMigration,
        ];
        return kinds.Intersect(exits).Any() && kinds.Intersect(entries).Any();
    }

    private static Term Effect(Basis basis, EventKind kind)
    {
        var name = kind switch
        {
            EventKind.Marriages or EventKind.Divorces or EventKind.Widowings or EventKind.Deaths => kind.Code(),
            EventKind.Births or EventKind.NaturalIncrease => "births",
            _ => "migrants",
        };
        var sign = kind is EventKind.Emigrants or EventKind.NetEmigration ? -1 : 1;
        var prior = sign * basis.Assumed[$"fitted_{basis.AssumedAs}_{name}"];
        return new(
            kind.Code(),
            ChangeSource.Events,
            prior,
            basis.Assumed["fitted_effect_spread"],
            basis.Assumed["combined_weight_persistence"]
        );
    }

    /// <summary>Where marriages are not counted, all formation is unseen.</summary>
    private static Term Unseen(Basis basis, bool hasMarriages)
    {
        var prior = hasMarriages ? 0 : basis.Assumed["fitted_formation"];
        return new(
            "drift",
            ChangeSource.Drift,
            prior,
            basis.Assumed["fitted_drift_spread"],
            basis.Assumed["combined_weight_persistence"]
        );
    }

    private static OpenInterval Interval(Basis basis, int year, List<EventKind> kinds)
    {
        var span = basis.Until(year);
        var perUnit = kinds.Select(kind =>
            basis
                .Totals.Events.Sum(kind, [.. span.Flows])
                .Zip(basis.Counts, (events, count) => events / count)
                .ToArray()
        );
        double[] drift = [.. basis.Counts.Select(_ => span.Length / RegionalNoise.StandardYears)];
        return new(span, basis.Counts, [.. perUnit, drift]);
    }

    private static ClosedInterval Closed(Basis past, double[] counted, List<EventKind> kinds)
    {
        double[] growth = [.. counted.Zip(past.Counts, (after, before) => (after / before) - 1)];
        return new(Interval(past, past.Period.Last, kinds), counted, growth);
    }
}
