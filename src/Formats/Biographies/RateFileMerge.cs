using System.Globalization;
using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Puts a life table's rates into a table of a rates folder. They replace the rows of the same year, age, status,
/// destination and parity, where no parity matches any. Other rows and columns stay.
/// </summary>
internal static class RateFileMerge
{
    private static readonly NumberKind Rate = NumberKind.Weight with { Expected = Messages.Survival.Rate };
    private static readonly CellType<int> Whole = new(
        text => int.TryParse(text.TrimEnd('+'), CultureInfo.InvariantCulture, out var number) ? number : null,
        _ => Messages.Survival.WholeNumberToMerge
    );

    public static string FileName(RateKind kind) =>
        kind == RateKind.Transition ? "transitions.csv" : $"{kind.Code()}.csv";

    /// <summary>Stages the merged table, and says how many of the earlier rows it keeps.</summary>
    public static int Write(
        OutputFolder folder,
        IReadOnlyList<SingleYearRate> rates,
        RateMeaning meaning,
        bool byStartOfYear,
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

        if (byStartOfYear)
        {
            var alike = kept.Where(row => row.Year == meaning.Year && row.To == meaning.To).Select(row => row.Rate);
            rates = RatesByStartOfYear.Of(rates, alike, meaning.Kind == RateKind.Mortality);
        }

        var parities = rates.ToLookup(rate => (rate.Age, rate.Status), rate => rate.Parity);
        var given = rates.Select(rate => rate.Parity).OfType<int>().Distinct().Order().ToList();
        if (given.Count > 0 && kept.Exists(row => row.Rate.Parity is null && IsReplaced(row)))
            options.Findings.Doubt(Messages.Survival.AllParitiesReplaced(name, string.Join(", ", given)));
        kept.RemoveAll(IsReplaced);
        string[] blanks = [.. others.Select(_ => "")];
        var added = rates
            .Where(rate => rate.Rate is not null)
            .Select(rate => new RateRow(meaning.Year, meaning.To, rate, blanks));
        using TableWriter table = new(folder.Create(name));
        WriteRows(table, InOrder(kept.Concat(added)), meaning, states, others);
        return kept.Count;

        bool IsReplaced(RateRow row) =>
            row.Year == meaning.Year
            && row.To == meaning.To
            && parities[(row.Rate.Age, row.Rate.Status)]
                .Any(parity => parity is null || row.Rate.Parity is null || parity == row.Rate.Parity);
    }

    private static List<RateRow> InOrder(IEnumerable<RateRow> rows) =>
        [
            .. rows.OrderBy(row => row.Year)
                .ThenBy(row => row.Rate.Status, NaturalOrder.Instance)
                .ThenBy(row => row.To ?? "", NaturalOrder.Instance)
                .ThenBy(row => row.Rate.Parity)
                .ThenBy(row => row.Rate.Age),
        ];

    private static void WriteRows(
        TableWriter table,
        List<RateRow> rows,
        RateMeaning meaning,
        string[] states,
        List<string> others
    )
    {
        var hasParity = meaning.Kind == RateKind.Fertility || rows.Exists(row => row.Rate.Parity is not null);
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
            table.Number(rate.Rate?.Value).Row(cells);
        }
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
        CheckYears(new(file.Name, table.Header.Line), fileHasYears: year is not null, meaning);

        var others = table.OtherColumns;
        table.GivesAccount = false;
        otherNames.AddRange(others.Select(column => column.Name));
        return table.Rows(() =>
        {
            var rowYear = year is null ? null : table.Value(year, CellTypes.FlowYear);
            var destination = to is null ? null : table.Name(to);
            SingleYearRate rowRate = new(
                table.Value(age, Whole) ?? 0,
                table.Name(status) ?? "",
                table.Text(parity) is "" or "all" ? null : table.Value(parity!, Whole),
                ReadRate(table, rate)
            );
            return new RateRow(rowYear, destination, rowRate, [.. others.Select(table.Text)]);
        });
    }

    private static void CheckYears(SourceRow header, bool fileHasYears, RateMeaning meaning)
    {
        if (fileHasYears && meaning.Year is null)
            throw Refusal(Messages.Survival.RatesByYear, Messages.Survival.YearOfNewRates);
        if (!fileHasYears && meaning.Year is not null)
            throw Refusal(Messages.Survival.RatesWithoutYear, Messages.Survival.RatesByYearAsAsked);

        InvalidInputException Refusal(Phrase found, Phrase expected) => new(new Fault(header, "year", found, expected));
    }

    private static YearlyRate? ReadRate(TableReader table, Column column)
    {
        var value = table.Number(column, Rate);
        return double.IsNaN(value) ? null : new YearlyRate(value);
    }

    private sealed record RateRow(int? Year, string? To, SingleYearRate Rate, string[] Others);
}
