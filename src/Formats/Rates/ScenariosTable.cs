using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads the changes to the rates that make a projection's scenarios.</summary>
internal sealed class ScenariosTable
{
    private static readonly CellType<RateKind> Kinds = CellTypes.Coded("input", Enum.GetValues<RateKind>());

    private readonly TableReader table;
    private readonly List<string> statuses;
    private readonly Column scenario;
    private readonly Column input;
    private readonly Column year;
    private readonly Column factor;
    private readonly Column? age;
    private readonly Column? status;
    private readonly Column? to;
    private readonly Column? parity;
    private readonly UniqueRows<PathPoint> unique;

    private ScenariosTable(TableReader table, IReadOnlyList<ConjugalStatus> statuses)
    {
        this.table = table;
        this.statuses = [.. statuses.Select(known => known.Name)];
        scenario = table.Required("scenario");
        input = table.Required("input");
        year = table.Required("year");
        factor = table.Required("factor");
        age = table.Optional("age");
        status = table.Optional("status");
        to = table.Optional("to");
        parity = table.Optional("parity");
        unique = new(table, Messages.Projection.ScenarioKey, canAdd: false);
    }

    public static List<(string Name, List<RateChange> Changes)> Read(
        InputFile file,
        IReadOnlyList<ConjugalStatus> statuses,
        ReadOptions options
    )
    {
        using var table = TableFile.Open(file, options, "scenario", "input", "year", "factor");
        ScenariosTable reader = new(table, statuses);
        var rows = reader.unique.Read(reader.ReadRow);
        var scenarios = rows.GroupBy(row => row.Key.Scenario, row => (row.Key, row.Value));
        return [.. scenarios.Select(points => (points.Key, Changes(points)))];
    }

    /// <summary>Rows that differ only in year and factor are one path.</summary>
    private static List<RateChange> Changes(IEnumerable<(PathPoint Point, double Factor)> rows)
    {
        var paths = rows.GroupBy(row => row.Point.Scope, row => (row.Point.Year, row.Factor));
        return [.. paths.Select(path => path.Key with { Path = [.. path] })];
    }

    private void ReadRow()
    {
        var name = table.Name(scenario);
        var kind = table.Value(input, Kinds);
        var when = table.Value(year, CellTypes.Year);
        var times = table.Number(factor, RatesFolder.Yearly);
        if (name is ProjectionResults.BaselineName or ProjectionResults.HeadshipName)
            table.Refuse(scenario, Messages.Projection.ReservedScenarioName);
        if (name is null || kind is null || when is null)
            return;
        if (kind != RateKind.Transitions && !table.IsBlank(to))
            table.Refuse(to!, Messages.Projection.OnlyTransitionsEnter);
        unique.Add(new(name, Scope(kind.Value), when.Value), times);
    }

    /// <summary>The rates that a row changes. All scopes share one empty path, so that they compare equal.</summary>
    private RateChange Scope(RateKind kind) =>
        new(kind, Array.Empty<(int, double)>())
        {
            Ages = table.IsBlank(age) ? AgeGroup.All : table.Value(age!, CellTypes.Age) ?? AgeGroup.All,
            Status = StatusOrAll(status),
            To = StatusOrAll(to),
            Parity = table.IsBlank(parity) ? null : table.Value(parity!, RatesFolder.Parity),
        };

    private string? StatusOrAll(Column? column)
    {
        var name = table.IsBlank(column) ? null : RatesFolder.Status(table, column!);
        if (name is null or "all")
            return null;
        if (!statuses.Contains(name))
            table.Refuse(column!, Phrase.OneOf(statuses));
        return name;
    }

    private readonly record struct PathPoint(string Scenario, RateChange Scope, int Year);
}
