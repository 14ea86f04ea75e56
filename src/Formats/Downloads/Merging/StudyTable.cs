using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>A table of a study, with the columns that its rows have something for.</summary>
internal sealed record StudyTable(string Name, List<StudyRow> Rows)
{
    /// <summary>The column that names the download of each row.</summary>
    public const string SourceColumn = "source";

    /// <summary>The columns that divide a count, in the order in which they are written.</summary>
    public static IReadOnlyList<string> Divisions { get; } =
    ["event", "destination", "direction", "family_type", "sex", "age_group", "marital_status"];

    public string FileName => $"{Name}.csv";

    public bool IsCensus => Name.StartsWith("census_", StringComparison.Ordinal);

    /// <summary>Whether downloads add to the table. The others are each the whole of one download.</summary>
    public bool IsMerged => IsCensus || Name is "population" or "events";

    public bool IsByOrigin => Name == "interprovincial_migrants";

    public string FigureColumn => IsCensus ? Name["census_".Length..] : "count";

    public byte[] ToCsv()
    {
        var columns = Columns();
        var rows = Rows.OrderBy(row => row.Year)
            .ThenBy(row => row.Region, NaturalOrder.Instance)
            .ThenBy(row => row.Event, StringComparer.Ordinal);
        using MemoryStream csv = new();
        using (TableWriter table = new(csv))
        {
            table.Row(columns.Select(column => column.Name));
            foreach (var row in rows)
                table.Row(columns.Select(column => column.Cell(row)));
        }

        return csv.ToArray();
    }

    private List<(string Name, Func<StudyRow, object?> Cell)> Columns()
    {
        List<(string Name, Func<StudyRow, object?> Cell)> columns = [];
        if (Rows.Exists(row => !row.IsCalendarYear))
            columns.Add(("year", row => row.IsCalendarYear ? null : row.Year));
        if (Rows.Exists(row => row.IsCalendarYear))
            columns.Add(("calendar_year", row => row.IsCalendarYear ? row.Year : null));
        columns.Add((IsByOrigin ? "origin" : "region", row => row.Region));

        var details = Rows.SelectMany(row => row.Details.Keys).Distinct().ToList();
        foreach (var name in Divisions.Intersect(details))
            columns.Add((name, row => row.Details.GetValueOrDefault(name, "all")));
        columns.Add((FigureColumn, row => double.IsNaN(row.Figure) ? row.Symbol : row.Figure));
        foreach (var name in details.Except(Divisions))
            columns.Add((name, row => row.Details.GetValueOrDefault(name)));
        if (Rows.Exists(row => row.Source != ""))
            columns.Add((SourceColumn, row => row.Source));
        return columns;
    }
}
