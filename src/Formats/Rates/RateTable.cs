using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads one table of yearly rates, with a row for each single age.</summary>
internal sealed class RateTable
{
    private readonly TableReader table;
    private readonly RateKind kind;
    private readonly Column? year;
    private readonly Column status;
    private readonly Column? parity;
    private readonly Column rate;
    private readonly Column? to;
    private readonly CachedCell<int> years;
    private readonly CachedCell<int> parities;
    private readonly CachedCell<(int From, int To)> ages;
    private readonly Dictionary<string, string> statuses = [];
    private readonly UniqueRows<RateKey> unique;

    private RateTable(TableReader table, RateKind kind)
    {
        this.table = table;
        this.kind = kind;
        year = table.Optional("year");
        ages = new(table.Required("age"), RatesFolder.Ages, default);
        status = table.Required(kind == RateKind.Transitions ? "from" : "status");
        parity = table.Optional("parity");
        rate = table.Required("rate");
        to = kind == RateKind.Transitions ? table.Required("to") : null;
        years = new(year, CellTypes.FlowYear, 0);
        parities = new(parity, RatesFolder.Parity, 0);
        unique = new(table, Messages.Rates.RateKey, canAdd: false);
    }

    public static List<Rate> Read(InputFile file, ReadOptions options, RateKind kind)
    {
        string[] required = kind switch
        {
            RateKind.Transitions => ["age", "from", "to", "rate"],
            RateKind.Fertility => ["age", "status", "parity", "rate"],
            _ => ["age", "status", "rate"],
        };
        using var table = TableFile.Open(file, options, required);
        RateTable reader = new(table, kind);
        return [.. table.Rows(reader.Row).SelectMany(rates => rates)];
    }

    private List<Rate>? Row()
    {
        var when = table.IsBlank(year) ? null : years.Read(table);
        var span = ages.Read(table);
        var isOfAllParities = table.IsBlank(parity) || Vocabulary.IsTotal(table.Text(parity));
        var births = isOfAllParities ? null : parities.Read(table);
        var left = Status(status);
        var entered = to is null ? null : Status(to);
        var value = table.Number(rate, RatesFolder.Yearly);
        if (span is not { } group || left is null || (to is not null && entered is null))
            return null;

        // An open group of mortality is the table's last age. Any other group stands for each of its ages.
        var isLastAge = kind == RateKind.Mortality && group.To == AgeGroup.Oldest && group.From > 0;
        var oldest = isLastAge ? group.From : group.To;
        List<Rate> rates = new(oldest - group.From + 1);
        for (var age = group.From; age <= oldest; age++)
        {
            unique.Add(new(when, age, left, births, entered), value);
            rates.Add(new(when, age, left, births, value) { To = entered, Source = table.Source });
        }

        return rates;
    }

    private string? Status(Column column)
    {
        var text = table.Text(column);
        if (statuses.TryGetValue(text, out var known))
            return known;
        var code = RatesFolder.Status(table, column);
        if (code is not null)
            statuses[text] = code;
        return code;
    }

    private readonly record struct RateKey(int? Year, int Age, string Status, int? Parity, string? To);
}
