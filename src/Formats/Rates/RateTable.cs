using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads one table of yearly rates, in any of the forms in which they are published.</summary>
internal sealed class RateTable
{
    private const string AllStatuses = "all";

    private static readonly CellType<Denominator> Denominators = new(
        text =>
            Vocabulary.Code("denominator", text) switch
            {
                "all_women" => Denominator.AllWomen,
                "at_risk" => Denominator.AtRisk,
                _ => null,
            },
        _ => Phrase.OneOf(["at_risk", "all_women"])
    );

    private readonly TableReader table;
    private readonly RateKind kind;
    private readonly RateUnit unit;
    private readonly Column? year;
    private readonly Column? status;
    private readonly Column? parity;
    private readonly Column? birthOrder;
    private readonly Column? denominator;
    private readonly Column rate;
    private readonly Column? to;
    private readonly CachedCell<int> years;
    private readonly CachedCell<int> parities;
    private readonly CachedCell<(int From, int To)> ages;
    private readonly Dictionary<string, string> statuses = [];
    private readonly UniqueRows<RateKey> unique;
    private readonly List<PublishedRate> pastLastOrder = [];

    private RateTable(TableReader table, RateKind kind)
    {
        this.table = table;
        this.kind = kind;
        year = table.Optional("year");
        ages = new(table.Required("age"), RatesFolder.Ages, default);
        status = kind == RateKind.Transitions ? table.Required("from") : StatusColumn(table);
        parity = table.Optional("parity");
        birthOrder = kind == RateKind.Fertility && parity is null ? table.Optional("birth_order") : null;
        unit = (RateUnit)PublishedTable.Columns.TakeWhile(name => !table.Header.Has(name)).Count();
        rate = table.Required(PublishedTable.Columns[(int)unit]);
        to = kind == RateKind.Transitions ? table.Required("to") : null;
        denominator = table.Optional("denominator");
        years = new(year, CellTypes.FlowYear, 0);
        parities = new(parity ?? birthOrder, RatesFolder.Parity, 0);
        unique = new(table, Messages.Rates.RateKey, canAdd: false);
    }

    public static PublishedTable Read(InputFile file, ReadOptions options, RateKind kind)
    {
        var anyUnit = string.Join('|', PublishedTable.Columns);
        string[] required = kind == RateKind.Transitions ? ["age", "from", "to", anyUnit] : ["age", anyUnit];
        using var table = TableFile.Open(file, options, required);
        RateTable reader = new(table, kind);
        var rows = table.Rows(reader.Row);
        reader.CloseLastOrder(rows);
        return new(kind, file.Name, reader.unit, rows);
    }

    private static Column? StatusColumn(TableReader table) =>
        table.Optional("status") ?? table.Optional("marital_status");

    private PublishedRate? Row()
    {
        var when = table.IsBlank(year) ? null : years.Read(table);
        var span = ages.Read(table);
        var births = Parity();
        var left = status is null ? AllStatuses : Status(status);
        var entered = to is null ? null : Status(to);
        var figure = table.Number(rate, RatesFolder.Yearly);
        if (span is not { } group || left is null || (to is not null && entered is null) || double.IsNaN(figure))
            return null;
        if (to is not null && left == AllStatuses)
        {
            table.Refuse(status!, Messages.PublishedRates.StatusLeft);
            return null;
        }

        var value = unit == RateUnit.PerThousand ? figure / 1000 : figure;
        PublishedRate row = new(when, group.From, group.To, left == AllStatuses ? null : left, births, value)
        {
            To = entered,
            Denominator = StatedDenominator(),
            Source = table.Source,
        };
        for (var age = row.FirstAge; age <= row.OldestIn(kind); age++)
            unique.Add(new(when, age, left, births, entered), value);
        if (
            birthOrder is not null
            && births is not null
            && CellTypes.Age.Parse(table.Text(birthOrder)) is { IsOpen: false }
        )
        {
            pastLastOrder.Add(row with { Parity = births + 1, Value = 0 });
        }
        return row;
    }

    /// <summary>A birth of order 1 is to a woman of parity 0.</summary>
    private int? Parity()
    {
        var column = parity ?? birthOrder;
        if (table.IsBlank(column) || Vocabulary.IsTotal(table.Text(column)))
            return null;
        var number = parities.Read(table);
        if (birthOrder is null)
            return number;
        if (number == 0)
            table.Refuse(birthOrder, Messages.Rates.WholeNumberFrom(1));
        return number - 1;
    }

    /// <summary>The highest parity is open-ended. After a last order of 3, and not 3+, it is one with no births.</summary>
    private void CloseLastOrder(List<PublishedRate> rows)
    {
        if (pastLastOrder.MaxBy(row => row.Parity) is { } last && rows.TrueForAll(row => !(row.Parity >= last.Parity)))
            rows.Add(last);
    }

    /// <summary>Rates by birth order are published for all women, unless they say otherwise.</summary>
    private Denominator StatedDenominator()
    {
        var usual = birthOrder is null ? Denominator.Unstated : Denominator.AllWomen;
        return table.IsBlank(denominator) ? usual : table.Value(denominator!, Denominators) ?? usual;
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
