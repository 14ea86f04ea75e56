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
        var years = basis.Period.Flows.TakeWhile(year => AreEnough(KindsIn(events, [year]))).ToList();
        var kinds = KindsIn(events, years);
        if (years.Count == 0 || !AreEnough(kinds))
            return MethodResult.Stopped(Messages.Totals.NeedsExitsAndEntries(EventTotals.File, basis.Year));

        var earlier = basis.Earlier(_ => true).FindAll(HasEveryKind);
        if (earlier.Count == 0 && !kinds.Contains(EventKind.Marriages))
            return MethodResult.Stopped(Messages.Totals.NeedsMarriagesOrHistory);

        var fit = Fit(basis, earlier, kinds);
        var figures = YearlyFigures.Of(years.Select(year => year + 1), year => Forecast(fit, basis, year, kinds));
        if (figures.Years.Any(year => figures[year].Min() <= 0))
            return MethodResult.Stopped(Messages.Totals.EventsEmptyRegion);

        return new()
        {
            Figures = figures,
            Used = Used(basis, earlier, kinds, years),
            Learnt = fit.Weights(basis.Until(years[^1] + 1)),
        };

        bool HasEveryKind(Basis past) =>
            kinds.TrueForAll(kind => past.Period.Flows.All(year => events.Has(kind, year)));
    }

    private static List<EventKind> KindsIn(EventTotals events, List<int> years) =>
        events.WithoutOverlap(kind => years.TrueForAll(year => events.Has(kind, year)));

    private static ClosureFit Fit(Basis basis, List<Basis> earlier, List<EventKind> kinds)
    {
        var unseen = Unseen(basis, hasMarriages: kinds.Contains(EventKind.Marriages));
        List<Term> terms = [.. kinds.Select(kind => Effect(basis, kind)), unseen];
        var closed = earlier.ConvertAll(past => Closed(past, basis.Censuses[past.Period.Last], kinds));
        RegionalNoise noise = new(basis.Assumed, regionalScale: basis.Assumed["fitted_regional_scale"]);
        return ClosureFit.Of(terms, closed, noise);
    }

    private static double[] Forecast(ClosureFit fit, Basis basis, int year, List<EventKind> kinds)
    {
        var forecast = fit.Forecast(Interval(basis, year, kinds));
        return [.. basis.Counts.Zip(forecast.Growth, (count, growth) => count * (1 + growth))];
    }

    private static InputUse Used(Basis basis, List<Basis> earlier, List<EventKind> kinds, List<int> years)
    {
        InputUse used = new();
        var flowYears = earlier.SelectMany(past => past.Period.Flows).Concat(years).ToList();
        foreach (var kind in kinds.SelectMany(basis.Totals.Events.Behind))
            used.Add(Input.Event(kind), flowYears);
        return used.Add(Input.Censuses(basis.Unit), earlier.SelectMany(past => new[] { past.Year, past.Period.Last }));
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
        double[] drift = [.. basis.Counts.Select(_ => span.Length / RegionalNoise.StandardYears)];
        return new(span, basis.Counts, [.. kinds.Select(PerUnit), drift]);

        double[] PerUnit(EventKind kind)
        {
            var sums = basis.Totals.Events.Sum(kind, [.. span.Flows]);
            return [.. sums.Zip(basis.Counts, (events, count) => events / count)];
        }
    }

    private static ClosedInterval Closed(Basis past, double[] counted, List<EventKind> kinds)
    {
        double[] growth = [.. counted.Zip(past.Counts, (after, before) => (after / before) - 1)];
        return new(Interval(past, past.Period.Last, kinds), counted, growth);
    }
}
