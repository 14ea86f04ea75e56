using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// Other estimates of growth as evidence: how far each departs from what population and ageing lead one to expect.
/// Where one stops early or has a gap, its last known departure stands.
/// </summary>
internal sealed class OtherEstimates(Func<Basis, int, double[]> expected, InputUse used)
{
    public double[]? Headship(Basis from, int year)
    {
        var headship = from.Totals.Headship;
        if (from.Unit != CountedUnit.Families || headship is null || !headship.HasRates(from.Year))
            return null;

        Findings findings = new();
        var growth = Logs.Ratios(Heads(year), Heads(from.Year));
        if (findings.HasFaults || !Array.TrueForAll(growth, double.IsFinite))
            return null;

        used.Add(Input.Heads, from.Year);
        return Logs.Less(growth, expected(from, year));

        double[] Heads(int when) =>
            [.. from.Totals.Regions.Select(region => headship.Families(new(region), from.Year, when, null, findings))];
    }

    public double[]? Components(Basis from, int year)
    {
        if (from.Unit != CountedUnit.Families || !from.Totals.Components.AreGiven)
            return null;
        if (DirectMethods.Components(from) is not { Obstacle: null } components)
            return null;

        used.Add(Input.ComponentTables, from.Until(year).Flows);
        return LastKnown(from, year, when =>
            Logs.Less(Logs.Ratios(components.Figures[when], from.Counts), expected(from, when))
        );
    }

    public double[]? Indicator(string name, Basis from, int year)
    {
        var series = from.Totals.Indicators[name];
        if (!series.Has(from.Year))
            return null;
        return LastKnown(from, year, when =>
        {
            if (!series.Has(when))
                return null;
            used.Add(Input.Indicator(name), from.Year, when);
            return Logs.Less(Logs.Ratios(series[when], series[from.Year]), expected(from, when));
        });
    }

    public double[]? Survey(Basis from, int year)
    {
        var years = from.Totals.Surveys.Years;
        return years.Contains(from.Year)
            ? LastKnown(from, year, when => years.Contains(when) ? SurveyDeparture(from, when) : null)
            : null;
    }

    private static double[]? LastKnown(Basis from, int year, Func<int, double[]?> departureIn)
    {
        double[] known = [.. from.Counts.Select(_ => double.NaN)];
        for (var when = year; when > from.Year && known.Contains(double.NaN); when--)
        {
            if (!from.Population.Has(when) || departureIn(when) is not { } departures)
                continue;
            foreach (var (region, departure) in departures.Index())
            {
                if (double.IsNaN(known[region]) && double.IsFinite(departure))
                    known[region] = departure;
            }
        }

        return Array.Exists(known, double.IsFinite)
            ? Array.ConvertAll(known, departure => double.IsNaN(departure) ? 0 : departure)
            : null;
    }

    /// <summary>
    /// The nation's departure and each region's from it, both shrunk by how much of them sampling could explain.
    /// </summary>
    private double[]? SurveyDeparture(Basis from, int year)
    {
        var surveys = from.Totals.Surveys;
        var growth = Logs.Ratios(surveys.Count(year, from.Unit), surveys.Count(from.Year, from.Unit));
        var departures = Logs.Less(growth, expected(from, year));
        var sampled = Enumerable
            .Range(0, from.RegionCount)
            .Where(region => double.IsFinite(departures[region]))
            .ToList();
        if (sampled.Count == 0)
            return null;

        used.Add(Input.Surveys, from.Year, year);
        return Shrink(departures, sampled, from, year);
    }

    private static double[] SamplingVariances(Basis from, int year)
    {
        var perHousehold = from.Assumed["combined_survey_sampling"];
        var later = from.Totals.Surveys.EffectiveSample(year);
        var atCensus = from.Totals.Surveys.EffectiveSample(from.Year);
        return [.. later.Zip(atCensus, (after, before) => (perHousehold / after) + (perHousehold / before))];
    }

    private static double[] Shrink(double[] departures, List<int> sampled, Basis from, int year)
    {
        var variances = SamplingVariances(from, year);
        var nationalVariance = 1 / sampled.Sum(region => 1 / variances[region]);
        var national = nationalVariance * sampled.Sum(region => departures[region] / variances[region]);

        var span = from.Until(year);
        RegionalNoise noise = new(from.Assumed);
        var nationalSpread = from.Assumed["combined_drift_spread"] * span.Length / RegionalNoise.StandardYears;
        var nationalDrift = Math.Pow(nationalSpread, 2);
        double[] shrunk = [.. departures.Select(_ => Shrunk(national, nationalDrift, nationalVariance))];
        foreach (var region in sampled)
        {
            var regionalDrift = noise.Drift(span, span) + noise.Chance(span, from.Counts[region]);
            shrunk[region] += Shrunk(departures[region] - national, regionalDrift, variances[region]);
        }

        return shrunk;

        static double Shrunk(double seen, double signal, double sampling) => seen * signal / (signal + sampling);
    }
}
