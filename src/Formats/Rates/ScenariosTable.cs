using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads the changes to the rates that make a projection's scenarios.</summary>
internal static class ScenariosTable
{
    private static readonly CellType<RateKind> Kinds = CellTypes.Coded("input", Enum.GetValues<RateKind>());

    /// <summary>Rows that differ only in year and factor are one path.</summary>
    public static List<(string Name, List<RateChange> Changes)> Read(
        InputFile file,
        IReadOnlyList<ConjugalStatus> statuses,
        ReadOptions options
    )
    {
        using var table = TableFile.Open(file, options, "scenario", "input", "year", "factor");
        var scenario = table.Required("scenario");
        var input = table.Required("input");
        var year = table.Required("year");
        var factor = table.Required("factor");
        var age = table.Optional("age");
        var status = table.Optional("status");
        var to = table.Optional("to");
        var parity = table.Optional("parity");
        UniqueRows<(string Name, RateChange Scope, int Year)> unique = new(
            table,
            "scenario, rates and year",
            canAdd: false
        );
        var rows = unique.Read(() =>
        {
            var cells = (
                table.Name(scenario),
                table.Value(input, Kinds),
                table.Value(year, CellTypes.Year),
                table.Number(factor, RatesFolder.Yearly)
            );
            if (cells.Item1 is ProjectionResults.BaselineName or "headship")
                table.Refuse(scenario, "another name, since famest uses this one");
            if (cells is not ({ } name, { } kind, { } when, var times))
                return;
            if (kind != RateKind.Transitions && !table.IsBlank(to))
                table.Refuse(to!, "an empty cell, since only transitions enter a status");
            unique.Add(
                (
                    name,
                    new(kind, Array.Empty<(int, double)>())
                    {
                        Ages = table.IsBlank(age) ? AgeGroup.All : table.Value(age!, CellTypes.Age) ?? AgeGroup.All,
                        Status = Known(status),
                        To = Known(to),
                        Parity = table.IsBlank(parity) ? null : table.Value(parity!, RatesFolder.Parity),
                    },
                    when
                ),
                times
            );
        });
        return
        [
            .. rows.GroupBy(row => row.Key.Name)
                .Select(one =>
                    (
                        one.Key,
                        one.GroupBy(row => row.Key.Scope)
                            .Select(path => path.Key with { Path = [.. path.Select(row => (row.Key.Year, row.Value))] })
                            .ToList()
                    )
                ),
        ];

        string? Known(Column? column)
        {
            var name = table.IsBlank(column) ? null : RatesFolder.Status(table, column!);
            if (name is not (null or "all") && statuses.All(known => known.Name != name))
                table.Refuse(column!, Phrase.OneOf(statuses.Select(known => known.Name)));
            return name == "all" ? null : name;
        }
    }
}
