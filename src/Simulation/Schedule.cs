namespace FamilyEstimates.Simulation;

/// <summary>
/// A value by age or by year: zero before the first point, linear between points, constant after the last.
/// </summary>
internal sealed class Schedule
{
    private readonly int _first;
    private readonly double[] _values;

    public Schedule(params (int At, double Value)[] points)
    {
        _first = points[0].At;
        _values = new double[points[^1].At - _first + 1];
        foreach (var (from, to) in points.Zip(points.Skip(1)))
        {
            for (var at = from.At; at < to.At; at++)
                _values[at - _first] = from.Value + ((to.Value - from.Value) * (at - from.At) / (to.At - from.At));
        }

        _values[^1] = points[^1].Value;
    }

    public double Highest => _values.Max();

    public double this[int at] => at < _first ? 0 : _values[Math.Min(at - _first, _values.Length - 1)];

    /// <summary>
    /// A position from the first point to the last, with probability proportional to the value there.
    /// </summary>
    public int Draw(Chance chance) => _first + chance.Weighted(_values);
}
