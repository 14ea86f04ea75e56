using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;

namespace FamilyEstimates.Reports;

/// <summary>The curves of one group of a life table, thinned to what a chart can show.</summary>
internal sealed class LifeTableCurves(LifeTableGroup group)
{
    private const int MostPoints = 300;

    public Phrase Name => group.Levels.Count == 0 ? Messages.LifeTableReport.All : group.Name;

    /// <summary>Each rate holds over its interval. An open interval is drawn as wide as the one before it.</summary>
    public Curve Rates()
    {
        var widths = group.Rows.Select(row => row.Counts.Width).Where(double.IsFinite);
        var openWidth = widths.LastOrDefault(1);
        List<(double, double)> corners = [];
        foreach (var row in Thinned(group.Rows))
        {
            var width = double.IsFinite(row.Counts.Width) ? row.Counts.Width : openWidth;
            corners.Add((row.Counts.Age, row.Rate.Value));
            corners.Add((row.Counts.Age + width, row.Rate.Value));
        }

        return new(Name, corners) { IsStepped = true };
    }

    /// <summary>The table's survival, or one of its limits, at the end of each interval that has one.</summary>
    public Curve Survival(Phrase name, Func<BoundedValue, double> part)
    {
        var rows = group.Rows.Where(row => double.IsFinite(row.Survival.Value + row.Counts.Width)).ToList();
        if (rows.Count == 0)
            return new(name, []);
        var ends = Thinned(rows).Select(row => (Age: row.Counts.Age + row.Counts.Width, Share: part(row.Survival)));
        return new(name, [(rows[0].Counts.Age, 1), .. ends.Where(end => double.IsFinite(end.Share))]);
    }

    public Curve KaplanMeier() => Stairs(Name, 1, [.. group.Steps.Select(step => (step.Age, step.Survival.Value))]);

    public Curve NelsonAalen() =>
        Stairs(Name, 0, [.. group.Steps.Select(step => (step.Age, step.CumulativeHazard.Value))]);

    public IEnumerable<Curve> Incidence() =>
        group
            .Incidence.GroupBy(step => step.Cause, step => (step.Age, step.Incidence.Value))
            .Select(steps => Stairs(steps.Key, 0, [.. steps]));

    private static IEnumerable<T> Thinned<T>(IReadOnlyList<T> points) =>
        points.Where((_, i) => i % (1 + (points.Count / MostPoints)) == 0 || i == points.Count - 1);

    /// <summary>The curve goes on level from its last event to the last exit, so a group with no event has one too.</summary>
    private Curve Stairs(Phrase name, double level, List<(double Age, double Value)> steps)
    {
        var end = group.LastExit!.Value;
        var firstChange = steps.Count > 0 ? steps[0].Age : end;
        List<(double, double)> corners = [(Math.Min(group.Rows[0].Counts.Age, firstChange), level)];
        foreach (var step in Thinned(steps))
        {
            corners.Add((step.Age, level));
            level = step.Value;
            corners.Add((step.Age, level));
        }

        corners.Add((end, level));
        return new(name, corners) { IsStepped = true };
    }
}
