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
    private static readonly NumberKind Signed = NumberKind.Any with { IsCount = true };
    private static readonly NumberKind Ratio = new("a ratio of survivals, near 1", 0.01, 100);

    public static CohortFile Read(InputFile file, ReadOptions options, CohortMethod method, int? cohortYear, int? until)
    {
        using var table = TableFile.Open(file, options, Required(method));
        var year = table.Header.Has("age") ? null : table.Required("year");
        var age = year ?? table.Required("age");
        var columns = CohortColumn.All.ToDictionary(column => column, column => table.Optional(column.Name));
        if (columns[CohortColumn.Events] is null && table.Optional("births") is { } births)
        {
            columns[CohortColumn.Events] = births;
            columns[CohortColumn.CohortSize] ??= table.Optional("marriages");
        }

        var proportion =
            method == CohortMethod.Proportions
            && (columns[CohortColumn.AtRisk] is null || columns[CohortColumn.CohortSize] is null)
                ? table.Optional("proportion")
                    ?? throw new InvalidInputException(table.Header.Lacks(file.Name, "cohort_size|proportion"))
                : null;
        var totals = 0;
        var rows = table.Rows(() =>
        {
            if (!Vocabulary.IsTotal(table.Text(age)))
                return ReadRow();
            totals++;
            return null;
        });
        options.Findings.ThrowIfFaulty();
        if (rows.Count == 0)
        {
            throw new InvalidInputException(
                new Fault(new(file.Name, table.Header.Line), age.Name, "no rows", "one row for each age")
            );
        }

        cohortYear = year is null ? null : cohortYear ?? rows.Min(row => row.Year);
        var counts = rows.ConvertAll(row =>
            cohortYear is { } origin
                ? row.Counts with
                {
                    Age = Duration(row, origin, age, options.Findings),
                }
                : row.Counts
        );
        options.Findings.ThrowIfFaulty();
        var kept = counts
            .Where(row => !(row.Age.From > until))
            .Select(row =>
                row.Age.From == until && method != CohortMethod.Proportions ? row with { Events = null } : row
            )
            .ToList();
        if (until is not null && !kept.Exists(row => row.Age.From < until))
        {
            throw new InvalidInputException(
                new Fault(new(file.Name), age.Name, $"no age below {until}", "rows before the age of --until")
            );
        }

        var headers = columns
            .Where(column => column.Value is not null)
            .ToDictionary(column => column.Key.Name, column => column.Value!.Name);
        headers["age"] = age.Name;
        return new(kept, cohortYear, totals, counts.Count - kept.Count, headers);

        DatedCounts ReadRow() =>
            new(
                year is null ? null : table.Value(year, CellTypes.Year),
                new(ReadAge())
                {
                    AtRisk = proportion is null
                        ? Count(CohortColumn.AtRisk)
                        : table.Number(proportion, NumberKind.Probability),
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
                }
            );

        AgeGroup ReadAge() => year is null ? table.Value(age, CellTypes.Age) ?? default : default;

        double? Count(CohortColumn column) =>
            table.OptionalNumber(columns[column], column.IsSigned ? Signed : NumberKind.Count);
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
            throw new InvalidInputException([
                .. refusal.Faults.Select(fault =>
                    fault with
                    {
                        Column = Headers.GetValueOrDefault(fault.Column ?? "") ?? fault.Column,
                    }
                ),
            ]);
        }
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

    private static AgeGroup Duration(DatedCounts row, int cohortYear, Column year, Findings findings)
    {
        if (row.Year - cohortYear is >= 0 and < AgeGroup.Oldest and { } duration)
            return AgeGroup.Of(duration);
        findings.Refuse(
            row.Counts.Source,
            year.Name,
            $"{row.Year}",
            $"a year from {cohortYear} to {cohortYear + AgeGroup.Oldest - 1}"
        );
        return default;
    }

    private sealed record DatedCounts(int? Year, CohortCounts Counts);
}
