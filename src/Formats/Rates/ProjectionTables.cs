using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Reads a rates folder for a projection, which also needs the women of the base year and the immigrants.
/// </summary>
internal sealed class ProjectionTables(RatesFolder folder, ReadOptions options)
{
    public ProjectionInputs Inputs()
    {
        var rates = folder.ReadRates(forProjection: true);
        var population = folder.Table("population", Messages.Projection.WomenOfBaseYear, file =>
            Women(file, isStock: true)
        ) ?? [];
        var hasMothers = population.Exists(row => row.Parity > 0 && row.Women > 0);
        if (hasMothers && folder.Find("child_presence") is null)
            rates = rates with { Presence = PresenceTable.Assumed(options.Findings) };

        var immigration = folder.Table("immigration", null, file => Women(file, isStock: false)) ?? [];
        UsualRatio.OfMigrants.Check(
            ("immigration.csv", Yearly(immigration)),
            ("population.csv", Yearly(population)),
            options.Findings
        );
        return new(WithNewbornMortality(rates), population)
        {
            Immigration = immigration,
            Fathers = new FatherTables(folder, options).Read(),
        };
    }

    private static double Yearly(List<WomenCount> rows) =>
        UsualRatio.Yearly(rows.Select(row => (row.Year ?? 0, row.Women)));

    private FamilyRates WithNewbornMortality(FamilyRates rates)
    {
        if (rates.Mortality.Any(rate => rate.Age < 0))
            return rates;
        options.Findings.Doubt(Messages.Projection.NewbornsTakeAgeZero);
        var ofNewborns = rates.Mortality.Where(rate => rate.Age == 0).Select(rate => rate with { Age = -1 });
        return rates with { Mortality = [.. rates.Mortality, .. ofNewborns] };
    }

    private List<WomenCount> Women(InputFile file, bool isStock)
    {
        string[] required = ["age", "status", "parity", "women"];
        using var table = TableFile.Open(file, options, isStock ? ["year", .. required] : required);
        var year = table.Optional("year");
        var age = table.Required("age");
        var status = table.Required("status");
        var parity = table.Required("parity");
        var women = table.Required("women");
        var children = table.Optional("children_ages");
        var youngest = isStock ? 0 : -1;
        UniqueRows<WomenKey> unique = new(table, Messages.Projection.WomenKey, canAdd: false);
        WomenGroups groups = new(age, parity);
        var rows = table.Rows(ReadRow);
        groups.RefuseOverlaps(options.Findings);
        return rows;

        WomenCount? ReadRow()
        {
            var when = year is null ? null : table.Value(year, CellTypes.FlowYear);
            var ages = table.Value(age, RatesFolder.Ages);
            var name = RatesFolder.Status(table, status);
            var births = table.Value(parity, RatesFolder.Parity);
            var count = table.Number(women, NumberKind.Count);
            if (ages is not { } group || name is null || births is null || (year is not null && when is null))
                return null;

            var isSingleOrOpen = group.From == group.To || (group.To == AgeGroup.Oldest && group.From > 0);
            if (!isSingleOrOpen || group.From < youngest)
                table.Refuse(age, Messages.Projection.SingleAgeFrom(youngest));
            groups.Add(table, when, name);
            unique.Add(new(when, group.From, name, births.Value, table.Text(children)), count);
            return new(when, group.From, name, births.Value, count)
            {
                ChildrenAges = table.IsBlank(children) ? null : ChildrenAges(table, children!, births.Value),
                Source = table.Source,
            };
        }
    }

    /// <summary>Ages with spaces between, or "none". A blank is not known, which is another thing.</summary>
    private static List<int> ChildrenAges(TableReader table, Column column, int parity)
    {
        var text = table.Text(column);
        if (text is "none" or "aucun")
            return [];
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var ages = words.Select(RatesFolder.SingleAge).OfType<int>().ToList();
        if (ages.Count < words.Length || ages.Count > parity)
            table.Refuse(column, Messages.Projection.ChildrenAges(parity));
        return ages;
    }

    private readonly record struct WomenKey(int? Year, int Age, string Status, int Parity, string ChildrenAges);
}
