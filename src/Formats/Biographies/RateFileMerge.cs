using System.Globalization;
using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Puts a life table's rates into a table of a rates folder. They replace the rows of the same year, age, status, destination and
/// parity, where no parity matches any. Other rows and columns stay.
/// </summary>
internal static class RateFileMerge
{
    public static string FileName(RateKind kind) =>
        kind == RateKind.Transition ? "transitions.csv" : $"{kind.Code()}.csv";

    /// <summary>Stages the merged table, and says how many of the earlier rows it keeps.</summary>
    public static int Write(
        OutputFolder folder,
        IReadOnlyList<SingleYearRate> rates,
        RateMeaning meaning,
        ReadOptions options
    )
    {
        var name = FileName(meaning.Kind);
        string[] states = meaning.Kind == RateKind.Transition ? ["from", "to"] : ["status"];
        List<string> others = [];
        var kept = File.Exists(folder.PathOf(name))
            ? Earlier(InputFile.At(folder.PathOf(name)), states, meaning, others, options)
            : [];
        options.Findings.ThrowIfFaulty();

        var parities = rates.ToLookup(rate => (rate.Age, rate.Status), rate => rate.Parity);
        kept.RemoveAll(row =>
            row.Year == meaning.Year
            && row.To == meaning.To
            && parities[(row.Rate.Age, row.Rate.Status)]
                .Any(parity => parity is null || row.Rate.Parity is null || parity == row.Rate.Parity)
        );
        var rows = kept.Concat(
                rates
                    .Where(rate => !double.IsNaN(rate.Rate))
                    .Select(rate => new RateRow(meaning.Year, meaning.To, rate, [.. others.Select(_ => "")]))
            )
            .OrderBy(row => row.Year)
            .ThenBy(row => row.Rate.Status, NaturalOrder.Instance)
            .ThenBy(row => row.To ?? "", NaturalOrder.Instance)
            .ThenBy(row => row.Rate.Parity)
            .ThenBy(row => row.Rate.Age)
            .ToList();

        var hasParity = meaning.Kind == RateKind.Fertility || rows.Exists(row => row.Rate.Parity is not null);
        using TableWriter table = new(folder.Create(name));
        if (meaning.Year is not null)
            table.Text("year");
        table.Row(["age", .. states, .. hasParity ? ["parity"] : Array.Empty<string>(), "rate", .. others]);
        foreach (var (year, to, rate, cells) in rows)
        {
            if (year is not null)
                table.Whole(year);
            table.Whole(rate.Age).Text(rate.Status);
            if (to is not null)
                table.Text(to);
            if (hasParity)
                table.Whole(rate.Parity);
            table.Number(rate.Rate).Row(cells);
        }

        return kept.Count;
    }

    private static List<RateRow> Earlier(
        InputFile file,
        string[] states,
        RateMeaning meaning,
        List<string> otherNames,
        ReadOptions options
    )
    {
        using var table = TableFile.Open(file, options, ["age", .. states, "rate"]);
        var year = table.Optional("year");
        var age = table.Required("age");
        var parity = table.Optional("parity");
        var rate = table.Required("rate");
        var status = table.Required(states[0]);
        var to = states.Length > 1 ? table.Required(states[1]) : null;
        if (year is null != meaning.Year is null)
        {
            throw new InvalidInputException(
                new Fault(
                    new(file.Name, table.Header.Line),
                    "year",
                    year is null ? "rates for no particular year" : "rates by year",
                    year is null
                        ? "rates by year, since --year is given"
                        : "--year, to say which year the new rates are for"
                )
            );
        }

        var others = table.OtherColumns;
        otherNames.AddRange(others.Select(column => column.Name));
        CellType<int> whole = new(
            text => int.TryParse(text.TrimEnd('+'), CultureInfo.InvariantCulture, out var number) ? number : null,
            _ => "a whole number, to merge rates by single year"
        );
        return table.Rows(() =>
            new RateRow(
                year is null ? null : table.Value(year, CellTypes.FlowYear),
                to is null ? null : table.Name(to),
                new(
                    table.Value(age, whole) ?? 0,
                    table.Name(status) ?? "",
                    table.Text(parity) is "" or "all" ? null : table.Value(parity!, whole),
                    table.Number(rate, NumberKind.Weight with { Expected = "a rate of 0 or more" })
                ),
                [.. others.Select(table.Text)]
            )
        );
    }

    private sealed record RateRow(int? Year, string? To, SingleYearRate Rate, string[] Others);
}
