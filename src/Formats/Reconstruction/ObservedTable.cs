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
        Messages.Reconstruction.SingleOrOpenAge
    );
    private static readonly CellType<AgeGroup> Parity = SingleOrOpen(
        HighestParity,
        Messages.Reconstruction.SingleOrOpenParity(HighestParity)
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

        // Of a birth, the sex is the child's.
        var isOfBirths = Path.GetFileName(file.Name).StartsWith("births", StringComparison.OrdinalIgnoreCase);
        var sex = isOfBirths ? null : table.Header.Named("sex").FirstOrDefault();
        UniqueRows<RowKey> unique = new(table, string.Join(", ", [year.Name, .. columns[1..^1]]));
        var rows = unique.Read(ReadRow).ConvertAll(row => row.Key.With(row.Value, row.Source));
        return new(file.Name, byCalendarYear, rows);

        Column? Wanted(string name) => columns.Contains(name) ? table.Required(name) : null;

        void ReadRow()
        {
            var when = table.Value(year, yearType);
            var howOld = table.Value(age, Age);
            var left = Status(table, status, statuses);
            var entered = to is null ? null : Status(table, to, statuses);
            var children = table.ValueOr(parity, Parity, AgeGroup.Of(0));
            var women = table.Number(count, NumberKind.Count);
            if (sex is not null && CellTypes.Sex.Parse(table.Text(sex)) == Sexes.Male)
                table.Refuse(sex, Messages.Reconstruction.WomenOnly);
            if (to is not null && left == entered)
                table.Refuse(to, Messages.Reconstruction.AnotherStatus);
            if (when is not null && howOld is not null && children is not null)
                unique.Add(new(when.Value, howOld.Value, left, children.Value, entered), women);
        }
    }

    /// <summary>Refuses a year that lacks some age up to the last.</summary>
    public static void CheckAges(string file, ILookup<int, int> agesByYear, int lastAge, Findings findings)
    {
        foreach (var ages in agesByYear)
        {
            foreach (var age in Enumerable.Range(0, lastAge + 1).Except(ages))
            {
                var found = Messages.Reconstruction.NoRowForAge(age, ages.Key);
                findings.Refuse(new(file), "age", found, Messages.Reconstruction.EveryAgeUpTo(lastAge));
            }
        }
    }

    /// <summary>The age or parity from which the censuses have one group.</summary>
    public int Top(Func<ObservedRow, AgeGroup> group)
    {
        var open = Rows.Select(group).Where(value => value.IsOpen).ToList();
        return open.Count > 0 ? open.Min(value => value.From) : Rows.Max(row => group(row).From);
    }

    /// <summary>
    /// Refuses an open group that hides ages or parities which the censuses tell apart, or that repeats other rows.
    /// </summary>
    public void CheckOpenGroups(string column, Func<ObservedRow, AgeGroup> group, int top, Findings findings)
    {
        var alikeButForColumn = Rows.GroupBy(row =>
            (row.Year, row.Status, row.To, column == "age" ? row.Parity : row.Age)
        );
        foreach (var rows in alikeButForColumn)
        {
            foreach (var open in rows.Where(row => group(row).IsOpen))
            {
                var found = Fault.Quote(group(open).ToString());
                if (group(open).From < top)
                {
                    findings.Refuse(open.Source, column, found, Messages.Reconstruction.SingleValuesBelow(top));
                }
                else if (rows.FirstOrDefault(row => row != open && group(row).From >= group(open).From) is { } part)
                {
                    findings.Refuse(
                        open.Source,
                        column,
                        Messages.Reconstruction.OverlapsLine(found, part.Source.Line),
                        Messages.Reconstruction.EachWomanOnce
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
                Messages.Reconstruction.NoRowForYear(year),
                Messages.Reconstruction.EveryYear
            );
        }

        var needed = period.Needed(ByCalendarYear).ToHashSet();
        findings.Inputs.LeaveOut(
            Rows.Where(row => !needed.Contains(row.Year)).Select(row => row.Source),
            Reasons.OutsidePeriod
        );
        return
        [
            .. from year in period.Flows
            from part in period.Parts(year, ByCalendarYear)
            from row in byYear[part.Year]
            select new LexisCell(year, row.Age.From, row.Status, row.Parity.From, part.Share * row.Count, row.To),
        ];
    }

    private static string Status(TableReader table, Column column, IReadOnlyList<string> statuses)
    {
        var text = table.Text(column);
        if (!statuses.Contains(text))
            table.Refuse(column, Messages.Reconstruction.KnownStatus(Spelling.OneOf(text, statuses)));
        return text;
    }

    private static CellType<AgeGroup> SingleOrOpen(int highest, Phrase expected)
    {
        return new(Parse, _ => expected);

        AgeGroup? Parse(string text)
        {
            if (CellTypes.Age.Parse(text) is not { } group || group.From > highest)
                return null;
            var isSingleOrOpen = group.IsOpen ? group.From > 0 : group.From == group.To;
            return isSingleOrOpen ? group : null;
        }
    }

    private readonly record struct RowKey(int Year, AgeGroup Age, string Status, AgeGroup Parity, string? To)
    {
        public ObservedRow With(double count, SourceRow source) => new(Year, Age, Status, Parity, To, count, source);
    }
}
