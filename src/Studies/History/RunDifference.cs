using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Reports;
using FamilyEstimates.Store;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Studies;

/// <summary>
/// Splits the difference between two stored runs among their causes, by running the study with each mixture of the two.
/// </summary>
internal sealed class RunDifference
{
    private const string LastYear = "last_year";
    private const int MostCells = 12;
    private const double LeastMoveShown = 0.05;
    private const double RoundingError = 1e-9;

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
        changes = [.. TableChanges(), .. SettingChanges()];
        if (first.LastDecision != second.LastDecision)
            changes.Add(new(Messages.History.Decisions, [], []));

        var old = first.Figures();
        var now = second.Figures();
        Figures = Comparable(old.Keys, now.Keys);
        if (Figures.Count == 0)
        {
            var found = Messages.History.NoCommonYear(first.Number, second.Number);
            throw new InvalidInputException(
                new Fault(new(store.FilePath), null, found, Messages.History.OverlappingRuns)
            );
        }

        Before = Values(old);
        After = Values(now);
        Parts = [.. new Attribution(changes.Count, Run).Parts().Select(part => (NameOf(part.Changes), part.Parts))];
        AddUnexplained(first, second);
    }

    public IReadOnlyList<Figure> Figures { get; }

    public double[] Before { get; }

    public double[] After { get; }

    public List<(Phrase Cause, double[] Values)> Parts { get; }

    /// <summary>The totals of the last year that both runs have, and the cells of any year that moved most.</summary>
    public ComparedRuns Headline()
    {
        var year = Figures.Max(figure => figure.Year);
        var isTotal = Figures.Select(Compared).ToLookup(figure => figure.Characteristic == Regions.Total);
        var totals = isTotal[true]
            .Where(figure => figure.Year == year)
            .OrderBy(figure => figure.Region == Regions.Total);
        var movedMost = isTotal[false]
            .Where(cell => cell.Region != Regions.Total && Math.Abs(cell.Difference) >= LeastMoveShown)
            .OrderByDescending(cell => Math.Round(Math.Abs(cell.Difference), 6))
            .Take(MostCells);
        return new([.. totals], [.. movedMost]);
    }

    /// <summary>
    /// A category that one run lacks has no families there. A table or a year that it lacks cannot be compared.
    /// </summary>
    private static List<Figure> Comparable(IEnumerable<Figure> old, IEnumerable<Figure> now)
    {
        var shared = old.Select(TableOf).Intersect(now.Select(TableOf)).ToHashSet();
        return [.. now.Union(old).Where(figure => shared.Contains(TableOf(figure)))];

        static (int Year, string Characteristic) TableOf(Figure figure) => (figure.Year, figure.Characteristic);
    }

    private static Dictionary<Figure, double> FiguresOf(EstimateResults results)
    {
        var families = results.Families;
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
        return totals.Concat(cells).ToDictionary();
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
    private IEnumerable<Change> TableChanges()
    {
        var tables = before.Tables.Keys.Union(after.Tables.Keys).Where(name => name != StudyFiles.SettingsName);
        var changed = tables.Where(name => before[name]?.Sha256 != after[name]?.Sha256).Order(StringComparer.Ordinal);
        foreach (var together in changed.GroupBy(name => name.Split('/')[0]))
        {
            var files = together.Select(name => (after[name] ?? before[name])!.Name);
            yield return new(string.Join(", ", files), [.. together], []);
        }
    }

    private IEnumerable<Change> SettingChanges()
    {
        var settings = before.Settings.Keys.Union(after.Settings.Keys);
        var changed = settings.Where(name => Written(before, name) != Written(after, name));
        return changed
            .Order(StringComparer.Ordinal)
            .Select(name => new Change(Messages.History.Setting(name), [], [name]));

        static string Written(StudyFiles files, string name) => $"{files.Settings.GetValueOrDefault(name)}";
    }

    private Phrase NameOf(IEnumerable<int> together) =>
        Phrase.Join(" + ", together.Select(change => changes[change].Name));

    /// <summary>What no change accounts for comes from the length of the period, or from famest itself.</summary>
    private void AddUnexplained(StoredRun first, StoredRun second)
    {
        double[] rest = [.. Figures.Select((_, i) => After[i] - Before[i] - Parts.Sum(part => part.Values[i]))];
        var beyondRounding = rest.Where((gap, i) => Math.Abs(gap) > RoundingError * Math.Max(1, Math.Abs(After[i])));
        if (!beyondRounding.Any())
            return;
        var isOfPeriod = first.LastYear != second.LastYear && first.Version == second.Version;
        Parts.Add((isOfPeriod ? Messages.History.Setting(LastYear) : Messages.History.Version, rest));
    }

    private ComparedFigure Compared(Figure figure, int i)
    {
        var parts = Parts.ConvertAll(part => part.Values[i]);
        return new(figure.Year, figure.Region, figure.Characteristic, figure.Category, Before[i], After[i], parts);
    }

    private double[] Values(Dictionary<Figure, double> figures)
    {
        var values = Figures.Select(figure => figures.GetValueOrDefault(figure));
        return [.. values.Select(value => double.IsNaN(value) ? 0 : value)];
    }

    private double[]? Run(IReadOnlySet<int> made)
    {
        var applied = made.Select(change => changes[change]).ToList();
        StudyFiles mixed = new(
            Mix(before.Settings, after.Settings, applied.SelectMany(change => change.Settings)),
            Mix(before.Tables, after.Tables, applied.SelectMany(change => change.Tables))
        );
        var history = applied.Exists(change => change.IsOfDecisions) ? decisions.After : decisions.Before;
        var isMixture = made.Count > 0 && made.Count < changes.Count;
        try
        {
            var results = AnnualStages.Compute(StudyInputs.Read(mixed, new()), history, null);
            if (isMixture && Figures.Any(figure => !results.Families.Years.Contains(figure.Year)))
                return null;
            return Values(FiguresOf(results));
        }
        catch (InvalidInputException) when (isMixture)
        {
            return null;
        }
    }

    private sealed record Change(Phrase Name, string[] Tables, string[] Settings)
    {
        public bool IsOfDecisions => Tables.Length == 0 && Settings.Length == 0;
    }
}
