using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>
/// A log hazard that is a straight line in time (Gompertz) or in the log of time (Weibull), for each stratum. With u
/// for that clock, the cumulative hazard is the integral of exp(level + slope × (u − centre)) over u.
/// </summary>
internal sealed class TrendBaseline : IBaseline
{
    private const int CurvePoints = 100;

    private readonly ModelData data;
    private readonly bool isWeibull;
    private readonly double centre;

    public TrendBaseline(ModelData data, bool isWeibull)
    {
        this.data = data;
        this.isWeibull = isWeibull;
        if (isWeibull)
            RefuseNegativeStart(data.Episodes);
        if (2 * data.StratumNames.Count > ModelData.MostTerms)
        {
            throw data.Refusal(
                null,
                Messages.Hazard.Strata(data.StratumNames.Count),
                Messages.Hazard.MostStrata(ModelData.MostTerms / 2)
            );
        }
        var ends = Array.ConvertAll(data.Episodes.Stop, Clock);
        var range = isWeibull ? Math.Max(1, ends.Max() - ends.Min()) : ends.Max() - data.Episodes.Start.Min();
        centre = ends.Average();
        var slopeName = isWeibull ? "log_shape" : "slope";
        List<Parameter> parameters = [];
        foreach (var stratum in data.StratumNames)
        {
            parameters.Add(new(ModelData.TermName(stratum, "intercept"), IsBaseline: true, 1));
            parameters.Add(new(ModelData.TermName(stratum, slopeName), IsBaseline: true, range));
        }

        Parameters = parameters;
    }

    public IReadOnlyList<Parameter> Parameters { get; }

    public bool IsLevel(int parameter) => parameter % 2 == 0;

    /// <summary>A constant hazard, at the overall rate.</summary>
    public double[] StartingPoint(double[]? weights)
    {
        var rows = Enumerable.Range(0, data.Episodes.Count);
        var events = rows.Sum(row => (weights?[row] ?? 1) * data.Events(row));
        var exposure = rows.Sum(row => (weights?[row] ?? 1) * (data.Episodes.Stop[row] - data.Episodes.Start[row]));
        var logRate = Math.Log(events / exposure);
        double[] levelAndSlope = isWeibull ? [logRate + centre, 1] : [logRate, 0];
        return [.. data.StratumNames.SelectMany(_ => levelAndSlope)];
    }

    public void Evaluate(int row, double[] point, BaselineTerms terms)
    {
        terms.First = 2 * data.Strata[row];
        terms.Count = 2;
        var level = point[terms.First];
        var slope = point[terms.First + 1];
        var end = Clock(data.Episodes.Stop[row]) - centre;
        var (m0, m1, m2) = Moments(slope, end + centre - Clock(data.Episodes.Start[row]));
        var atEnd = Math.Exp(level + (slope * end));
        terms.LogHazard = level + (slope * end) - (isWeibull ? end + centre : 0);
        terms.LogHazardSlopes[0] = 1;
        terms.LogHazardSlopes[1] = end;
        terms.Cumulative = atEnd * m0;
        terms.Slopes[0] = terms.Cumulative;
        terms.Curvatures[0] = terms.Cumulative;
        terms.Slopes[1] = atEnd * ((end * m0) - m1);
        terms.Twists[1] = terms.Slopes[1];
        terms.Curvatures[1] = atEnd * ((end * end * m0) - (2 * end * m1) + m2);
    }

    public void Report(double[] values, double[,] jacobian)
    {
        for (var at = 0; at < Parameters.Count; at += 2)
        {
            var slope = values[at + 1];
            values[at] -= slope * centre;
            jacobian[at, at + 1] = -centre;
            if (!isWeibull)
                continue;
            values[at] -= Math.Log(slope);
            values[at + 1] = Math.Log(slope);
            jacobian[at, at + 1] = -centre - (1 / slope);
            jacobian[at + 1, at + 1] = 1 / slope;
        }
    }

    public IReadOnlyList<BaselineCurve> Curves(double[] point)
    {
        var from = data.Episodes.Start.Min();
        var to = data.Episodes.Stop.Max();
        double[] times =
        [
            .. Enumerable.Range(1, CurvePoints).Select(step => double.Lerp(from, to, (double)step / CurvePoints)),
        ];
        return [.. data.StratumNames.Select(Curve)];

        BaselineCurve Curve(string name, int stratum)
        {
            var level = point[2 * stratum];
            var slope = point[(2 * stratum) + 1];
            var hazards = times.Select(time =>
                Math.Exp(level + (slope * (Clock(time) - centre))) * Moments(slope, Clock(time) - Clock(from)).M0
            );
            return new(name, [from, .. times], [0, .. hazards]);
        }
    }

    private static void RefuseNegativeStart(EpisodeSet episodes)
    {
        var row = Array.FindIndex(episodes.Start, start => start < 0);
        if (row < 0)
            return;
        SourceRow source = new(episodes.File, episodes.Lines[row]);
        var found = Phrase.Of(language => episodes.Start[row].ToString(language.Numbers));
        throw new InvalidInputException(new Fault(source, episodes.Names.Start, found, Messages.Hazard.WeibullStart));
    }

    /// <summary>
    /// The integrals of 1, v and v² times exp(−slope × v), for v from 0 to a length that may be infinite.
    /// </summary>
    private static Integrals Moments(double slope, double length)
    {
        if (double.IsInfinity(length))
            return slope > 0 ? new(1 / slope, 1 / (slope * slope), 2 / (slope * slope * slope)) : new(double.NaN, 0, 0);
        var z = -slope * length;
        if (Math.Abs(z) > 0.5)
        {
            var last = Math.Exp(z);
            var m0 = (1 - last) / slope;
            var m1 = (m0 - (length * last)) / slope;
            return new(m0, m1, ((2 * m1) - (length * length * last)) / slope);
        }

        // The closed forms cancel near a slope of zero, where the series is quick.
        var s0 = 0.0;
        var s1 = 0.0;
        var s2 = 0.0;
        var term = 1.0;
        for (var n = 1; Math.Abs(term) > 1e-17; n++)
        {
            s0 += term / n;
            s1 += term / (n + 1);
            s2 += term / (n + 2);
            term *= z / n;
        }
        return new(s0 * length, s1 * length * length, s2 * length * length * length);
    }

    private double Clock(double time) => isWeibull ? Math.Log(time) : time;

    private readonly record struct Integrals(double M0, double M1, double M2);
}
