using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>One row of a census or of a table of events. Its age and parity are single, or open-ended.</summary>
internal sealed record ObservedRow(
    int Year,
    AgeGroup Age,
    string Status,
    AgeGroup Parity,
    string? To,
    double Count,
    SourceRow Source
);

/// <summary>A table of counts by year, age and status, and perhaps by parity or by the status entered.</summary>
internal sealed record ObservedTable(string Name, bool ByCalendarYear, List<ObservedRow> Rows)
{
    private const int HighestParity = 30;

    private static readonly CellType<AgeGroup> Age = SingleOrOpen(
        AgeGroup.Oldest,
        "a single age such as 34, or an open group such as 85+"
    );
    private static readonly CellType<AgeGroup> Parity = SingleOrOpen(
        HighestParity,
        $"a parity from 0 to {HighestParity}, or an open group such as 3+"
    );

    /// <summary>Reads a table that has these columns. The last holds the counts.</summary>
    public static ObservedTable Read(
        InputFile file,
        ReadOptions options,
        IReadOnlyList<string> statuses,
        params string[] columns
    )
    {
        using var table = TableFile.Open(file, options, columns);
        var (year, yearType, byCalendarYear) =
            columns[0] == YearColumn.Names ? YearColumn.Of(table) : (table.Required("year"), CellTypes.Year, false);
        var age = table.Required("age");
        var count = table.Required(columns[^1]);
        var status = table.Required(columns[2]);
        var to = Wanted("to");
        var parity = Wanted("parity");
        UniqueRows<(int Year, AgeGroup Age, string Status, AgeGroup Parity, string? To)> unique = new(
            table,
            string.Join(", ", [year.Name, .. columns[1..^1]])
        );
        var rows = unique.Read(() =>
        {
            var when = table.Value(year, yearType);
            var howOld = table.Value(age, Age);
            var left = Status(status);
            var entered = to is null ? null : Status(to);
            var children = table.ValueOr(parity, Parity, AgeGroup.Of(0));
            var women = table.Number(count, NumberKind.Count);
            if (to is not null && left == entered)
                table.Refuse(to, "a status other than the one left");
            if (when is not null && howOld is not null && children is not null)
                unique.Add((when.Value, howOld.Value, left, children.Value, entered), women);
        });
        return new(
            file.Name,
            byCalendarYear,
            rows.ConvertAll(row => new ObservedRow(
                row.Key.Year,
                row.Key.Age,
                row.Key.Status,
                row.Key.Parity,
                row.Key.To,
                row.Value,
                row.Source
            ))
        );

        Column? Wanted(string name) => columns.Contains(name) ? table.Required(name) : null;

        string Status(Column column)
        {
            var text = table.Text(column);
            if (!statuses.Contains(text))
            {
                table.Refuse(
                    column,
                    $"a status of statuses.csv: {Phrase.OneOf(statuses)}{Spelling.Suggest(text, statuses)}"
                );
            }

            return text;
        }
    }

    /// <summary>The age or parity from which the censuses have one group.</summary>
    public int Top(Func<ObservedRow, AgeGroup> group) =>
        Rows.Select(group).Where(value => value.IsOpen).Min(value => (int?)value.From)
        ?? Rows.Max(row => group(row).From);

    /// <summary>Refuses an open group that hides ages or parities which the censuses tell apart, or that repeats other rows.</summary>
    public void CheckOpenGroups(string column, Func<ObservedRow, AgeGroup> group, int top, Findings findings)
    {
        foreach (
            var rows in Rows.GroupBy(row =>
                (row.Year, row.Status, row.To, Other: column == "age" ? row.Parity : row.Age)
            )
        )
        {
            foreach (var open in rows.Where(row => group(row).IsOpen))
            {
                var found = Fault.Quote(group(open).ToString());
                if (group(open).From < top)
                {
                    findings.Refuse(open.Source, column, found, $"single values below {top}, as in the censuses");
                }
                else if (rows.FirstOrDefault(row => row != open && group(row).From >= group(open).From) is { } part)
                {
                    findings.Refuse(
                        open.Source,
                        column,
                        $"{found}, which overlaps line {part.Source.Line}",
                        "rows that count each woman once"
                    );
                }
            }
        }
    }

    /// <summary>The events of each census year. A year with no row is a fault.</summary>
    public List<LexisCell> ByCensusYear(CensusYears period, Findings findings)
    {
        var byYear = Rows.ToLookup(row => row.Year);
        foreach (var year in period.Needed(ByCalendarYear).Where(year => !byYear.Contains(year)))
        {
            findings.Refuse(
                new(Name),
                CensusYears.ColumnName(ByCalendarYear),
                $"no row for {year}",
                "every year of the period, if only with a count of 0"
            );
        }

        return
        [
            .. from year in period.Flows
            from part in period.Parts(year, ByCalendarYear)
            from row in byYear[part.Year]
            select new LexisCell(year, row.Age.From, row.Status, row.Parity.From, part.Share * row.Count, row.To),
        ];
    }

    private static CellType<AgeGroup> SingleOrOpen(int highest, Phrase expected) =>
        new(
            text =>
                CellTypes.Age.Parse(text) is { } group
                && group.From <= highest
                && (group.IsOpen ? group.From > 0 : group.From == group.To)
                    ? group
                    : null,
            _ => expected
        );
}
