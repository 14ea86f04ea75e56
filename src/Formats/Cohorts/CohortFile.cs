using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>A cohort's counts as read. A table by calendar year has the year in which the cohort formed.</summary>
internal sealed record CohortFile(
    IReadOnlyList<CohortCounts> Counts,
    int? CohortYear,
    int Totals,
    int PastFinalAge,
    IReadOnlyDictionary<string, string> Headers
)
{
    public static CohortFile Read(InputFile file, ReadOptions options, CohortMethod method, int? cohortYear, int? until)
    {
        using var table = TableFile.Open(file, options, Required(method));
        CohortRowReader reader = new(table, method);
        var rows = table.Rows(reader.Row);
        options.Findings.ThrowIfFaulty();
        if (rows.Count == 0)
            throw Refusal(table.Header.Line, Messages.Cohort.NoRows, Messages.Cohort.OneRowForEachAge);

        reader.CompareTotals(rows);
        var origin = reader.IsByYear ? cohortYear ?? rows.Min(row => row.Year) : null;
        var counts = rows.ConvertAll(row => ByDuration(row, origin, reader.AgeOrYear, options.Findings));
        options.Findings.ThrowIfFaulty();
        var kept = until is { } finalAge ? UpTo(finalAge, counts, method) : counts;
        if (until is not null && !kept.Exists(row => row.Age.From < until))
            throw Refusal(line: 0, Messages.Cohort.NoAgeBelow(until), Messages.Cohort.RowsBeforeFinalAge);
        return new(kept, origin, reader.Totals, counts.Count - kept.Count, reader.Headers());

        InvalidInputException Refusal(long line, Phrase found, Phrase expected) =>
            new(new Fault(new(file.Name, line), reader.AgeOrYear.Name, found, expected));
    }

    /// <summary>The tables of these counts. Faults name columns as the file spells them.</summary>
    public CohortComparison Tables(CohortMethod method, CohortAges? ages)
    {
        try
        {
            return CohortComparison.Of(Counts, method, ages ?? (CohortYear is null ? null : CohortAges.Reached));
        }
        catch (InvalidInputException refusal)
        {
            throw new InvalidInputException([.. refusal.Faults.Select(AsSpelt)]);
        }

        Fault AsSpelt(Fault fault) =>
            fault with
            {
                Column = Headers.GetValueOrDefault(fault.Column ?? "") ?? fault.Column,
            };
    }

    private static string[] Required(CohortMethod method) =>
        method switch
        {
            CohortMethod.Fertility or CohortMethod.InitialSize =>
            [
                "age|year",
                "events|births",
                "at_risk|cohort_size|marriages",
            ],
            CohortMethod.Rates => ["age|year", "events|births", "cohort_size|marriages"],
            CohortMethod.Proportions => ["age|year", "at_risk|proportion"],
            _ => ["age|year", .. CohortColumn.NeededBy(method).Select(column => column.Name)],
        };

    /// <summary>The row of the final age only closes the table, so it loses its events.</summary>
    private static List<CohortCounts> UpTo(int finalAge, List<CohortCounts> counts, CohortMethod method)
    {
        var kept = counts.FindAll(row => row.Age.From <= finalAge);
        if (method == CohortMethod.Proportions)
            return kept;
        return kept.ConvertAll(row => row.Age.From == finalAge ? row with { Events = null } : row);
    }

    private static CohortCounts ByDuration(DatedCounts row, int? cohortYear, Column year, Findings findings)
    {
        if (row.Year - cohortYear is not { } duration)
            return row.Counts;
        if (duration is >= 0 and < AgeGroup.Oldest)
            return row.Counts with { Age = AgeGroup.Of(duration) };

        var expected = Messages.Cohort.YearBetween(cohortYear, cohortYear + AgeGroup.Oldest - 1);
        findings.Refuse(row.Counts.Source, year.Name, $"{row.Year}", expected);
        return row.Counts;
    }
}
