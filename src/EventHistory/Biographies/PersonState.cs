using System.Globalization;
using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>The covariates of one person at a time, as the changes of a biography are applied in order.</summary>
internal sealed class PersonState
{
    private readonly List<string> names;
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
        names = [.. fixedColumns];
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
        var changesFile = changes.Count > 0 ? changes[0].Source.File : file;
        durations =
        [
            .. options.Durations.Select(duration => (Position(duration.Variable, changesFile), CutsOf(duration))),
        ];
        paths = [.. options.Paths.Select(variable => Position(variable, changesFile)).Distinct()];
        wanted = options.Event is { } change ? (Position(change.Variable, changesFile), change.Value) : (-1, null);
        Columns = [.. names, .. DerivedColumns()];
        CheckColumnNames(changes, file);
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
            values[i] = period.Values[i];
            pathSoFar[i] = period.Values[i];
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
            if (!IsDated(i))
                continue;
            var passed = CutsPassed(i, cuts, time);
            if (passed < cuts.Length)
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
            var group = IsDated(i) ? DurationGroup(cuts, CutsPassed(i, cuts, time)) : null;
            row[next++] = group;
            row[next++] = group is null ? values[i] : $"{values[i]}:{group}";
        }

        foreach (var i in paths)
            row[next++] = values[i] is null ? null : pathSoFar[i];
        return row;
    }

    private static string Text(double number) => number.ToString(CultureInfo.InvariantCulture);

    private static double[] CutsOf(TimeInState duration) => [.. duration.Cuts.Where(cut => cut > 0).Distinct().Order()];

    private static string DurationGroup(double[] cuts, int passed)
    {
        var from = Text(passed == 0 ? 0 : cuts[passed - 1]);
        return passed == cuts.Length ? $"{from}+" : $"{from}-{Text(cuts[passed])}";
    }

    private int Position(string variable, string file)
    {
        if (positions.TryGetValue(variable, out var position))
            return position;
        var found = Messages.Biography.NoSuchVariable(Fault.Quote(variable));
        var expected = names.Count > 0 ? Phrase.OneOf(names) : Messages.Biography.ChangingVariable;
        throw new InvalidInputException(new Fault(new(file), "variable", found, expected));
    }

    private IEnumerable<string> DerivedColumns()
    {
        foreach (var (position, cuts) in durations)
        {
            yield return $"{names[position]}_duration";
            if (cuts.Length == 0)
                continue;
            yield return $"{names[position]}_duration_group";
            yield return $"{names[position]}_by_duration";
        }

        foreach (var position in paths)
            yield return $"{names[position]}_path";
    }

    private void CheckColumnNames(IReadOnlyList<StateChange> changes, string file)
    {
        HashSet<string> taken = new(["id", "start", "stop", "event"], StringComparer.OrdinalIgnoreCase);
        foreach (var name in Columns)
        {
            if (taken.Add(name))
                continue;
            var source = changes.FirstOrDefault(change => change.Variable == name)?.Source ?? new(file);
            throw new InvalidInputException(
                new Fault(source, name, Messages.Biography.CovariateNameTaken, Messages.Biography.NameOfItsOwn)
            );
        }
    }

    private bool IsDated(int i) => values[i] is not null && !double.IsNaN(enteredAt[i]);

    private int CutsPassed(int i, double[] cuts, double time) =>
        cuts.Count(cut => Times.Plus(enteredAt[i], cut) <= time);
}
