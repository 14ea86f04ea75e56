using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads a population or its immigrants, which may be in age groups and lack status and parity.</summary>
internal sealed class WomenTable
{
    private const string EveryStatus = "all";

    private readonly TableReader table;
    private readonly bool isStock;
    private readonly Column? year;
    private readonly Column age;
    private readonly Column? status;
    private readonly Column? parity;
    private readonly Column women;
    private readonly Column? children;
    private readonly UniqueRows<WomenKey> unique;
    private readonly WomenGroups groups;

    private WomenTable(TableReader table, bool isStock)
    {
        this.table = table;
        this.isStock = isStock;
        year = table.Optional("year");
        age = table.Required("age");
        status = table.Optional("status");
        parity = table.Optional("parity");
        women = table.Required("women");
        children = table.Optional("children_ages");
        unique = new(table, Messages.Projection.WomenKey, canAdd: false);
        groups = new(age.Name, status?.Name, parity?.Name);
    }

    public static List<WomenCount> Read(InputFile file, ReadOptions options, bool isStock, bool assumesBase)
    {
        using var table = TableFile.Open(file, options, isStock ? ["year", "age", "women"] : ["age", "women"]);
        WomenTable reader = new(table, isStock);
        var rows = table.Rows(reader.Row);
        reader.groups.RefuseOverlaps(options.Findings);
        if (isStock && rows.Exists(AgeSpread.IsClosedGroup))
            reader.groups.DoubtGaps(options.Findings);
        if (!assumesBase)
            reader.RefuseWhatIsLacking(rows);
        return rows;
    }

    private void RefuseWhatIsLacking(List<WomenCount> rows)
    {
        Refuse(rows.Find(row => row.LacksStatus), "status", Messages.Base.NoStatus);
        Refuse(rows.Find(row => row.LacksParity), "parity", Messages.Base.NoParity);

        void Refuse(WomenCount? first, string column, Phrase found)
        {
            if (first is not null)
                table.Options.Findings.Refuse(first.Source, column, found, Messages.Base.GiveOrAssume);
        }
    }

    private WomenCount? Row()
    {
        var when = year is null ? null : table.Value(year, CellTypes.FlowYear);
        var ages = table.Value(age, RatesFolder.Ages);
        var name = IsOfAll(status) ? EveryStatus : RatesFolder.Status(table, status!);
        var parities = Parities();
        var count = table.Number(women, NumberKind.Count);
        if (ages is not { } group || name is null || parities is not { } births || (year is not null && when is null))
            return null;

        var youngest = isStock ? 0 : -1;
        if (group is (0, AgeGroup.Oldest) || group.From < youngest)
            table.Refuse(age, Messages.Base.AgeOrGroupFrom(youngest));
        else if (group.From >= 0)
            groups.Add(new(when, IsOfAll(status) ? null : name, new(group.From, group.To), births), table.Source);
        unique.Add(new(when, group, name, births, table.Text(children)), count);

        var mostChildren = births == AgeGroup.All ? RateSchedule.MostParities : births.From;
        var childrenAges = table.IsBlank(children) ? null : ChildrenAges(mostChildren);
        return new(when, group.From, name, Math.Max(births.From, childrenAges?.Count ?? 0), count)
        {
            ChildrenAges = childrenAges,
            Source = table.Source,
            OldestAge = group.To > group.From ? group.To : null,
            LacksStatus = IsOfAll(status),
            LacksParity = births == AgeGroup.All,
            IsParityOpen = births.IsOpen,
        };
    }

    private bool IsOfAll(Column? column) => column is null || Vocabulary.IsTotal(table.Text(column));

    private AgeGroup? Parities()
    {
        if (IsOfAll(parity))
            return AgeGroup.All;
        return table.Value(parity!, RatesFolder.Parity) is null ? null : CellTypes.Age.Parse(table.Text(parity));
    }

    /// <summary>Ages with spaces between, or "none". A blank is not known, which is another thing.</summary>
    private List<int> ChildrenAges(int most)
    {
        var text = table.Text(children);
        if (text is "none" or "aucun")
            return [];
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var ages = words.Select(RatesFolder.SingleAge).OfType<int>().ToList();
        if (ages.Count < words.Length || ages.Count > most)
            table.Refuse(children!, Messages.Projection.ChildrenAges(most));
        return ages;
    }

    private readonly record struct WomenKey(
        int? Year,
        (int, int) Ages,
        string Status,
        AgeGroup Parities,
        string ChildrenAges
    );
}
