using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads the changes to the rates that make a projection's scenarios.</summary>
internal sealed class ScenariosTable
{
    private static readonly CellType<RateKind> Kinds = CellTypes.Coded("input", Enum.GetValues<RateKind>());
    private static readonly CellType<PeriodMeasure> Measures = CellTypes.Coded(
        "input",
        Enum.GetValues<PeriodMeasure>()
    );
    private static readonly NumberKind Children = new(Messages.Scenario.ChildrenPerWoman, 0.01, 15);
    private static readonly NumberKind Years = new(Messages.Scenario.YearsOfLife, 2, AgeGroup.Oldest);

    private readonly TableReader table;
    private readonly List<string> statuses;
    private readonly Column scenario;
    private readonly Column input;
    private readonly Column year;
    private readonly Column? factor;
    private readonly Column? value;
    private readonly Column? age;
    private readonly Column? status;
    private readonly Column? to;
    private readonly Column? parity;
    private readonly UniqueRows<PathPoint> unique;
    private readonly UniqueRows<(string, PeriodMeasure, int)> uniqueFigures;
    private readonly List<(string Scenario, StatedFigure Figure)> figures = [];
    private readonly List<string> names = [];

    private ScenariosTable(TableReader table, IReadOnlyList<ConjugalStatus> statuses)
    {
        this.table = table;
        this.statuses = [.. statuses.Select(known => known.Name)];
        scenario = table.Required("scenario");
        input = table.Required("input");
        year = table.Required("year");
        value = table.Optional("value");
        factor = value is null ? table.Required("factor") : table.Optional("factor");
        age = table.Optional("age");
        status = table.Optional("status");
        to = table.Optional("to");
        parity = table.Optional("parity");
        unique = new(table, Messages.Projection.ScenarioKey, canAdd: false);
        uniqueFigures = new(table, Messages.Projection.ScenarioKey, canAdd: false);
    }

    public static List<Scenario> Read(InputFile file, IReadOnlyList<ConjugalStatus> statuses, ReadOptions options)
    {
        using var table = TableFile.Open(file, options, "scenario", "input", "year");
        ScenariosTable reader = new(table, statuses);
        var rows = reader.unique.Read(reader.ReadRow);
        var points = rows.ToLookup(row => row.Key.Scenario, row => (row.Key, row.Value));
        var figures = reader.figures.ToLookup(row => row.Scenario, row => row.Figure);
        return
        [
            .. reader.names.Distinct().Select(name => new Scenario(name, Changes(points[name]), [.. figures[name]])),
        ];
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
        var when = table.Value(year, CellTypes.Year);
        if (name is ProjectionResults.BaselineName or ProjectionResults.HeadshipName)
            table.Refuse(scenario, Messages.Projection.ReservedScenarioName);
        if (name is not null)
            names.Add(name);

        if (Measures.Parse(table.Text(input)) is { } measure)
        {
            ReadFigure(name, when, measure);
        }
        else if (Kinds.Parse(table.Text(input)) is { } kind)
        {
            ReadFactor(name, when, kind);
        }
        else
        {
            table.Refuse(
                input,
                Phrase.OneOf([
                    .. Enum.GetValues<RateKind>().Select(known => known.Code()),
                    .. Enum.GetValues<PeriodMeasure>().Select(known => known.Code()),
                ])
            );
        }
    }

    private void ReadFactor(string? name, int? when, RateKind kind)
    {
        if (factor is null || !table.IsBlank(value))
        {
            table.Refuse(value!, Messages.Scenario.FactorNotValue);
            return;
        }

        var times = table.Number(factor, RatesFolder.Yearly);
        if (name is null || when is null)
            return;
        if (kind != RateKind.Transitions && !table.IsBlank(to))
            table.Refuse(to!, Messages.Projection.OnlyTransitionsEnter);
        unique.Add(new(name, Scope(kind), when.Value), times);
    }

    /// <summary>A figure is of all women. A table with no column of values has it in that of factors.</summary>
    private void ReadFigure(string? name, int? when, PeriodMeasure measure)
    {
        var stated = table.Number(value ?? factor!, measure == PeriodMeasure.LifeExpectancy ? Years : Children);
        Column?[] idle = [age, status, to, parity, value is null ? null : factor];
        foreach (var column in idle.Where(column => !table.IsBlank(column) && !Vocabulary.IsTotal(table.Text(column))))
            table.Refuse(column!, Messages.Scenario.FigureOfAllWomen);
        if (name is null || when is null)
            return;
        uniqueFigures.Add((name, measure, when.Value), stated);
        figures.Add((name, new(measure, when.Value, stated, table.Source)));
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
