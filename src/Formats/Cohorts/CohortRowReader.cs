using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>A row of counts. In a table by calendar year it has that year, and no age yet.</summary>
internal sealed record DatedCounts(int? Year, CohortCounts Counts);

/// <summary>Finds the columns of a cohort's table, under any of their names, and reads its rows.</summary>
internal sealed class CohortRowReader
{
    private static readonly NumberKind Signed = NumberKind.Any with { IsCount = true };
    private static readonly NumberKind Ratio = new(Messages.Cohort.SurvivalRatio, 0.01, 100);

    private readonly TableReader table;
    private readonly Dictionary<CohortColumn, Column?> columns;
    private readonly Column? proportion;
    private readonly List<(SourceRow Source, double Events)> totals = [];

    public CohortRowReader(TableReader table, CohortMethod method)
    {
        this.table = table;
        IsByYear = !table.Header.Has("age");
        AgeOrYear = table.Required(IsByYear ? "year" : "age");
        table.ColumnUse.Expect("year");
        columns = CohortColumn.All.ToDictionary(column => column, column => table.Optional(column.Name));
        if (columns[CohortColumn.Events] is null && table.Optional("births") is { } births)
        {
            columns[CohortColumn.Events] = births;
            columns[CohortColumn.CohortSize] ??= table.Optional("marriages");
        }

        var hasBothCounts = columns[CohortColumn.AtRisk] is not null && columns[CohortColumn.CohortSize] is not null;
        if (method != CohortMethod.Proportions || hasBothCounts)
            return;
        proportion = table.Optional("proportion");
        if (proportion is null)
            throw new InvalidInputException(table.Header.Lacks(table.FileName, "cohort_size|proportion"));
    }

    public bool IsByYear { get; }

    public Column AgeOrYear { get; }

    /// <summary>The rows of totals that were passed over.</summary>
    public int Totals { get; private set; }

    /// <summary>How the file spells each column.</summary>
    public Dictionary<string, string> Headers()
    {
        Dictionary<string, string> headers = new() { ["age"] = AgeOrYear.Name };
        foreach (var (count, column) in columns)
        {
            if (column is not null)
                headers[count.Name] = column.Name;
        }

        return headers;
    }

    public DatedCounts? Row()
    {
        if (Vocabulary.IsTotal(table.Text(AgeOrYear)))
        {
            Totals++;
            table.LeaveOut(Reasons.Total);
            NoteTotal();
            return null;
        }

        var year = IsByYear ? table.Value(AgeOrYear, CellTypes.Year) : null;
        var age = IsByYear ? null : table.Value(AgeOrYear, CellTypes.Age);
        return new(year, Counts(age ?? default));
    }

    /// <summary>Names a stated total of events that the rows do not add up to.</summary>
    public void CompareTotals(List<DatedCounts> rows)
    {
        var sum = ExactSum.Of(rows, row => row.Counts.Events ?? 0);
        foreach (var (source, events) in totals)
            StatedTotal.Compare(source, events, sum, table.Options.Findings);
    }

    private void NoteTotal()
    {
        if (columns[CohortColumn.Events] is { } events)
            totals.Add((table.Source, table.Numbers.Read(events, NumberKind.Count, out _)));
    }

    private CohortCounts Counts(AgeGroup age) =>
        new(age)
        {
            AtRisk = proportion is null ? Count(CohortColumn.AtRisk) : table.Number(proportion, NumberKind.Probability),
            AtRiskEnd = Count(CohortColumn.AtRiskEnd),
            Events = Count(CohortColumn.Events),
            DisturbingEvents = Count(CohortColumn.DisturbingEvents),
            CohortSize = proportion is null ? Count(CohortColumn.CohortSize) : 1,
            CohortSizeEnd = Count(CohortColumn.CohortSizeEnd),
            CauseEvents = Count(CohortColumn.CauseEvents),
            EventsBefore = Count(CohortColumn.EventsBefore),
            DisturbingBefore = Count(CohortColumn.DisturbingBefore),
            SurvivalRatio = table.OptionalNumber(columns[CohortColumn.SurvivalRatio], Ratio),
            Source = table.Source,
        };

    private double? Count(CohortColumn column) =>
        table.OptionalNumber(columns[column], column.IsSigned ? Signed : NumberKind.Count);
}
