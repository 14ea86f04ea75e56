using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Reports;
using FamilyEstimates.Store;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Studies;

/// <summary>Splits the difference between two stored runs among their causes, by running the study with each mixture of the two.</summary>
internal sealed class RunDifference
{
    private const string LastYear = "last_year";
    private const int MostCells = 12;

    private readonly StudyFiles before;
    private readonly StudyFiles after;
    private readonly (List<DecisionEntry> Before, List<DecisionEntry> After) decisions;
    private readonly List<Change> changes;

    public RunDifference(StudyStore store, StoredRun first, StoredRun second)
    {
        var history = new DecisionLog(store).History();
        var common = Math.Min(first.LastYear, second.LastYear);
        before = Until(first.Inputs(), common);
        after = Until(second.Inputs(), common);
        decisions = (
            history.FindAll(entry => entry.Id <= first.LastDecision),
            history.FindAll(entry => entry.Id <= second.LastDecision)
        );
        changes = [.. Changes(first.LastDecision != second.LastDecision)];

        // A category that one run lacks has no families there. A table or a year that it lacks cannot be compared.
        var old = first.Figures();
        var now = second.Figures();
        var shared = old
            .Keys.Select(figure => (figure.Year, figure.Characteristic))
            .Intersect(now.Keys.Select(figure => (figure.Year, figure.Characteristic)))
            .ToHashSet();
        Figures = [.. now.Keys.Union(old.Keys).Where(figure => shared.Contains((figure.Year, figure.Characteristic)))];
        if (Figures.Count == 0)
        {
            throw new InvalidInputException(
                new Fault(
                    new(store.FilePath),
                    null,
                    $"no year in both run {first.Number} and run {second.Number}",
                    "runs whose periods overlap"
                )
            );
        }

        Before = Values(old);
        After = Values(now);

        Parts =
        [
            .. new Attribution(changes.Count, Run)
                .Parts()
                .Select(part => (string.Join(" + ", part.Changes.Select(change => changes[change].Name)), part.Parts)),
        ];
        double[] rest = [.. Figures.Select((_, i) => After[i] - Before[i] - Parts.Sum(part => part.Values[i]))];
        if (rest.Where((gap, i) => Math.Abs(gap) > 1e-9 * Math.Max(1, Math.Abs(After[i]))).Any())
        {
            Parts.Add(
                (
                    first.LastYear != second.LastYear && first.Version == second.Version
                        ? $"setting {LastYear}"
                        : "famest version",
                    rest
                )
            );
        }
    }

    public IReadOnlyList<Figure> Figures { get; }

    public double[] Before { get; }

    public double[] After { get; }

    public List<(string Cause, double[] Values)> Parts { get; }

    /// <summary>The totals of the last year that both runs have, and the cells of any year that moved most.</summary>
    public ComparedRuns Headline()
    {
        var year = Figures.Max(figure => figure.Year);
        var isTotal = Figures
            .Select(
                (figure, i) =>
                    new ComparedFigure(
                        figure.Year,
                        figure.Region,
                        figure.Characteristic,
                        figure.Category,
                        Before[i],
                        After[i],
                        Parts.ConvertAll(part => part.Values[i])
                    )
            )
            .ToLookup(figure => figure.Characteristic == Regions.Total);
        return new(
            [.. isTotal[true].Where(figure => figure.Year == year).OrderBy(figure => figure.Region == Regions.Total)],
            [
                .. isTotal[false]
                    .Where(cell => cell.Region != Regions.Total && Math.Abs(cell.Difference) >= 0.05)
                    .OrderByDescending(cell => Math.Round(Math.Abs(cell.Difference), 6))
                    .Take(MostCells),
            ]
        );
    }

    private static StudyFiles Until(StudyFiles files, long year) =>
        files with
        {
            Settings = new Dictionary<string, Setting>(files.Settings) { [LastYear] = new(year, 0) },
        };

    private static Dictionary<string, T> Mix<T>(
        IReadOnlyDictionary<string, T> old,
        IReadOnlyDictionary<string, T> now,
        IEnumerable<string> changed
    )
    {
        var names = changed.ToHashSet();
        return old.Where(item => !names.Contains(item.Key))
            .Concat(now.Where(item => names.Contains(item.Key)))
            .ToDictionary();
    }

    /// <summary>Each year's cells depend on one roster, so all rosters can be one change.</summary>
    private IEnumerable<Change> Changes(bool inDecisions) =>
        [
            .. before
                .Tables.Keys.Union(after.Tables.Keys)
                .Where(name => name != StudyFiles.SettingsName && before[name]?.Sha256 != after[name]?.Sha256)
                .Order(StringComparer.Ordinal)
                .GroupBy(name => name.Split('/')[0])
                .Select(names => new Change(
                    string.Join(", ", names.Select(name => (after[name] ?? before[name])!.Name)),
                    [.. names],
                    []
                )),
            .. before
                .Settings.Keys.Union(after.Settings.Keys)
                .Where(name =>
                    $"{before.Settings.GetValueOrDefault(name)}" != $"{after.Settings.GetValueOrDefault(name)}"
                )
                .Order(StringComparer.Ordinal)
                .Select(name => new Change($"setting {name}", [], [name])),
            .. inDecisions ? [new Change("decisions", [], [])] : Array.Empty<Change>(),
        ];

    private double[] Values(Dictionary<Figure, double> figures) =>
        [
            .. Figures.Select(figure =>
                figures.GetValueOrDefault(figure) is var value && double.IsNaN(value) ? 0 : value
            ),
        ];

    private double[]? Run(IReadOnlySet<int> made)
    {
        var applied = made.Select(change => changes[change]).ToList();
        StudyFiles mixed = new(
            Mix(before.Settings, after.Settings, applied.SelectMany(change => change.Settings)),
            Mix(before.Tables, after.Tables, applied.SelectMany(change => change.Tables))
        );
        try
        {
            var history = applied.Exists(change => change is { Tables: [], Settings: [] })
                ? decisions.After
                : decisions.Before;
            var results = AnnualStages.Compute(StudyInputs.Read(mixed, new()), history, null);
            var families = results.Families;
            var isMixture = made.Count > 0 && made.Count < changes.Count;
            if (isMixture && Figures.Any(figure => !families.Years.Contains(figure.Year)))
                return null;

            var totals =
                from year in families.Years
                from region in families.RegionsAndTotal
                select (new Figure(year, region), families.Count(year, region));
            var cells =
                from survey in results.Surveys
                from table in survey.Families.Select(table => table.Source)
                from row in table.Regions.Zip(table.Cells)
                from cell in table.Categories.Zip(row.Second)
                select (new Figure(survey.Year!.Value, row.First, table.Name, cell.First), cell.Second.Estimate);
            return Values(totals.Concat(cells).ToDictionary());
        }
        catch (InvalidInputException) when (made.Count > 0 && made.Count < changes.Count)
        {
            return null;
        }
    }

    private sealed record Change(string Name, string[] Tables, string[] Settings);
}
