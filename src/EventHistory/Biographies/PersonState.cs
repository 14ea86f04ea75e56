using System.Globalization;
using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>The covariates of one person at a time, as the changes of a biography are applied in order.</summary>
internal sealed class PersonState
{
    private readonly Dictionary<string, int> positions = new(StringComparer.OrdinalIgnoreCase);
    private readonly (int Position, double[] Cuts)[] durations;
    private readonly int[] paths;
    private readonly (int Position, string? Value) wanted;
    private readonly string?[] values;
    private readonly string?[] pathSoFar;
    private readonly double[] enteredAt;
    private readonly double origin;

    public PersonState(
        IReadOnlyList<string> fixedColumns,
        IReadOnlyList<StateChange> changes,
        EpisodeOptions options,
        string file
    )
    {
        List<string> names = [.. fixedColumns];
        foreach (var (position, name) in names.Index())
            positions.TryAdd(name, position);
        foreach (var name in changes.Select(change => change.Variable).Distinct().Order(StringComparer.Ordinal))
        {
            if (positions.TryAdd(name, names.Count))
                names.Add(name);
        }

        values = new string?[names.Count];
        pathSoFar = new string?[names.Count];
        enteredAt = new double[names.Count];
        origin = options.Origin;
        durations =
        [
            .. options.Durations.Select(duration =>
                (Position(duration.Variable), duration.Cuts.Where(cut => cut > 0).Distinct().Order().ToArray())
            ),
        ];
        paths = [.. options.Paths.Select(Position).Distinct()];
        wanted = options.Event is { } change ? (Position(change.Variable), change.Value) : (-1, null);
        string[] uncut = ["duration"];
        string[] cut = ["duration", "duration_group", "by_duration"];
        Columns =
        [
            .. names,
            .. durations.SelectMany(duration =>
                (duration.Cuts.Length == 0 ? uncut : cut).Select(suffix => $"{names[duration.Position]}_{suffix}")
            ),
            .. paths.Select(position => $"{names[position]}_path"),
        ];

        HashSet<string> taken = new(["id", "start", "stop", "event"], StringComparer.OrdinalIgnoreCase);
        if (Columns.FirstOrDefault(name => !taken.Add(name)) is { } twice)
        {
            var source = changes.FirstOrDefault(one => one.Variable == twice)?.Source ?? new(file);
            throw new InvalidInputException(
                new Fault(
                    source,
                    twice,
                    "a covariate with the name of another column of the episodes",
                    "a name of its own"
                )
            );
        }

        int Position(string name) =>
            positions.TryGetValue(name, out var position)
                ? position
                : throw new InvalidInputException(
                    new Fault(
                        new(changes.Count > 0 ? changes[0].Source.File : file),
                        "variable",
                        $"no variable {Fault.Quote(name)}",
                        names.Count > 0 ? Phrase.OneOf(names) : "a variable that changes"
                    )
                );
    }

    public IReadOnlyList<string> Columns { get; }

    public void StartPerson()
    {
        Array.Clear(values);
        Array.Clear(pathSoFar);
        Array.Fill(enteredAt, double.NaN);
    }

    /// <summary>A period's own values hold until a variable first changes.</summary>
    public void StartPeriod(Observation period)
    {
        for (var i = 0; i < period.Values.Count; i++)
        {
            if (!double.IsNaN(enteredAt[i]) || values[i] == period.Values[i])
                continue;
            values[i] = pathSoFar[i] = period.Values[i];
        }
    }

    public void Apply(StateChange change, double time)
    {
        var i = positions[change.Variable];

        // A first change to the initial value, by the origin, dates that value and is no new spell.
        var datesInitialValue = double.IsNaN(enteredAt[i]) && time <= 0 && values[i] == change.Value;
        if (paths.Contains(i) && !datesInitialValue)
            pathSoFar[i] = pathSoFar[i] is null ? change.Value : $"{pathSoFar[i]}>{change.Value ?? "?"}";
        values[i] = change.Value;
        enteredAt[i] = time;
    }

    public double TimeOf(double age) => Times.Minus(age, origin);

    public bool IsEvent(StateChange change) =>
        positions[change.Variable] == wanted.Position
        && change.Value is not null
        && values[wanted.Position] is { } present
        && change.Value != present
        && (wanted.Value ?? change.Value) == change.Value;

    /// <summary>The first time after this one at which a time in a state reaches a cut.</summary>
    public double NextCut(double time)
    {
        var next = double.PositiveInfinity;
        foreach (var (i, cuts) in durations)
        {
            if (IsDated(i) && CutsPassed(i, cuts, time) is var passed && passed < cuts.Length)
                next = Math.Min(next, Times.Plus(enteredAt[i], cuts[passed]));
        }

        return next;
    }

    public string?[] ValuesAt(double time)
    {
        var row = new string?[Columns.Count];
        values.CopyTo(row, 0);
        var next = values.Length;
        foreach (var (i, cuts) in durations)
        {
            row[next++] = IsDated(i) ? Text(Times.Minus(time, enteredAt[i])) : null;
            if (cuts.Length == 0)
                continue;
            var passed = IsDated(i) ? CutsPassed(i, cuts, time) : -1;
            var group =
                passed < 0 ? null
                : passed == cuts.Length ? $"{Text(cuts[^1])}+"
                : $"{Text(passed == 0 ? 0 : cuts[passed - 1])}-{Text(cuts[passed])}";
            row[next++] = group;
            row[next++] = group is null ? values[i] : $"{values[i]}:{group}";
        }

        foreach (var i in paths)
            row[next++] = values[i] is null ? null : pathSoFar[i];
        return row;
    }

    private static string Text(double number) => number.ToString(CultureInfo.InvariantCulture);

    private bool IsDated(int i) => values[i] is not null && !double.IsNaN(enteredAt[i]);

    private int CutsPassed(int i, double[] cuts, double time) =>
        cuts.Count(cut => Times.Plus(enteredAt[i], cut) <= time);
}
