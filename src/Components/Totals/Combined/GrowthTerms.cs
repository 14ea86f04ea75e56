using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// A term, and how to measure it in each region from a census to a year. Null where the study cannot tell.
/// </summary>
internal sealed record MeasuredTerm(Term Term, Func<Basis, int, double[]?> Measure);

/// <summary>The terms of the combined method. Each is a part of the logarithm of growth.</summary>
internal sealed class GrowthTerms
{
    private static readonly AgeGroup[] AgeBands = AgeGroup.StartingAt([0, 15, 30, 65]);

    private readonly Basis basis;
    private readonly AssumedValues assumed;
    private readonly AgeSchedule unitsByAge;
    private readonly InputUse used;

    public GrowthTerms(Basis basis, InputUse used)
    {
        this.basis = basis;
        this.used = used;
        assumed = basis.Assumed;
        unitsByAge = AgeSchedule.Named($"profile_{basis.AssumedAs}_per_person", assumed);
    }

    public List<MeasuredTerm> All()
    {
        OtherEstimates others = new(FromPopulation, used);
        return
        [
            new(Assumed("population", ChangeSource.Population, "combined_population"), PopulationGrowth),
            new(
                Assumed("ageing", ChangeSource.Ageing, $"combined_{basis.AssumedAs}_ageing", "combined_ageing"),
                Ageing
            ),
            .. AgeBands.Select(AgeBand),
            .. Events(),
            new(Assumed("headship", ChangeSource.Ageing, "combined_headship", "combined_estimate"), others.Headship),
            new(
                Assumed("components", ChangeSource.Events, "combined_components", "combined_estimate"),
                others.Components
            ),
            new(Assumed("survey", ChangeSource.Indicators, "combined_survey", "combined_estimate"), others.Survey),
            .. basis.Totals.Indicators.Keys.Order(StringComparer.Ordinal).Select(name => Indicator(name, others)),
            Drift(),
        ];
    }

    private static double[] PopulationGrowth(Basis from, int year) =>
        Logs.Ratios(from.Population.Totals(year), from.Population.Totals(from.Year));

    private Term Assumed(string name, ChangeSource source, string weight, string? spread = null) =>
        new(
            name,
            source,
            assumed[$"{weight}_weight"],
            assumed[$"{spread ?? weight}_spread"],
            assumed["combined_weight_persistence"]
        );

    /// <summary>A term that has no weight until the study's closures give it one.</summary>
    private Term Neutral(string name, ChangeSource source, string spread) =>
        new(name, source, 0, assumed[spread], assumed["combined_weight_persistence"]);

    /// <summary>
    /// The growth that the change in the age structure would bring, at the usual number of units per person of each
    /// age.
    /// </summary>
    private double[] Ageing(Basis from, int year)
    {
        var growth = Logs.Less(
            Logs.Of(from.Population.Growth(from.Year, year, unitsByAge)),
            PopulationGrowth(from, year)
        );

        // A region of children alone has no families to grow.
        return Array.ConvertAll(growth, own => double.IsFinite(own) ? own : 0);
    }

    /// <summary>
    /// What population and ageing alone lead one to expect. Other estimates count by how far they depart from it.
    /// </summary>
    private double[] FromPopulation(Basis from, int year)
    {
        var growth = PopulationGrowth(from, year);
        Vectors.Add(growth, Ageing(from, year), assumed[$"combined_{basis.AssumedAs}_ageing_weight"]);
        return growth;
    }

    /// <summary>The change in an age band's share, which lets a study depart from the usual schedule by age.</summary>
    private MeasuredTerm AgeBand(AgeGroup ages)
    {
        var band = AgeSchedule.Counting(ages, assumed);
        var term = Neutral($"{ages}", ChangeSource.Ageing, "combined_age_band_spread");
        return new(term, (from, year) =>
            from.Population.Change(from.Year, year, (before, after) => Share(after) - Share(before))
        );

        double Share(AgeStructure persons) => band.Over(persons) / persons.Total;
    }

    /// <summary>Births and moves at home are fully seen in the population by age, and add nothing to it.</summary>
    private IEnumerable<MeasuredTerm> Events()
    {
        var events = basis.Totals.Events;
        var kinds = events.WithoutOverlap(kind => basis.Period.Flows.Any(year => events.Has(kind, year)));
        foreach (var kind in kinds.Except([EventKind.Births, EventKind.NetInternalMigration]))
        {
            var term = kind switch
            {
                EventKind.Immigrants or EventKind.NetNonPermanentResidents => Migrants(kind, sign: 1),
                EventKind.Emigrants or EventKind.NetEmigration => Migrants(kind, sign: -1),
                EventKind.NetMigration => Migrants(kind, sign: 0),
                _ => Neutral(kind.Code(), ChangeSource.Events, "combined_event_spread"),
            };
            yield return new(term, (from, year) => BeyondNationalRate(kind, from, year));
        }
    }

    private Term Migrants(EventKind kind, int sign)
    {
        var arriving = Assumed(kind.Code(), ChangeSource.Events, "combined_migrant");
        return arriving with { Prior = sign * arriving.Prior };
    }

    /// <summary>
    /// A region's events for each unit, less the nation's. A year without them is taken to be like the nation's.
    /// </summary>
    private double[]? BeyondNationalRate(EventKind kind, Basis from, int year)
    {
        var events = from.Totals.Events;
        var years = from.Until(year).Flows.Where(flow => events.Has(kind, flow)).ToList();
        if (years.Count == 0 || from.RegionCount == 1)
            return null;

        used.Add(Input.Event(kind), years);
        var counts = events.Sum(kind, years);
        var nationalRate = counts.Sum() / from.Counts.Sum();
        return [.. counts.Zip(from.Counts, (count, units) => (count / units) - nationalRate)];
    }

    /// <summary>Several indicators share the weight that one would have.</summary>
    private MeasuredTerm Indicator(string name, OtherEstimates others)
    {
        var alone = Assumed(name, ChangeSource.Indicators, "combined_indicator", "combined_estimate");
        var term = alone with { Prior = alone.Prior / basis.Totals.Indicators.Count };
        return new(term, (from, year) => others.Indicator(name, from, year));
    }

    private MeasuredTerm Drift()
    {
        var prior = assumed[$"combined_{basis.AssumedAs}_drift"];
        Term term = new(
            "drift",
            ChangeSource.Drift,
            prior,
            assumed["combined_drift_spread"],
            assumed["combined_drift_persistence"]
        );
        return new(term, (from, year) =>
            [.. from.Counts.Select(_ => (year - from.Year) / RegionalNoise.StandardYears)]
        );
    }
}
