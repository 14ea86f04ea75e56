using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads the women of an official projection of population, by year and age.</summary>
internal static class OfficialTable
{
    public const string Name = "official_population";

    public static List<OfficialWomen> Read(InputFile file, ReadOptions options)
    {
        using var table = TableFile.Open(file, options, "year", "age");
        var year = table.Required("year");
        var age = table.Required("age");
        var sex = table.Optional("sex");
        var women = sex is null ? table.Required("women") : PersonsColumn(table);
        UniqueRows<(int, AgeGroup)> unique = new(table, Messages.Rates.YearAndAge, canAdd: false);
        var rows = WithoutTotals(table.Rows(Row), options.Findings);
        if (rows.Count == 0)
        {
            options.Findings.Refuse(
                new(file.Name),
                sex?.Name,
                Messages.Projection.NoWomen,
                Messages.Official.WomenAlone
            );
        }
        CheckAges(rows, age.Name, options.Findings);
        return rows;

        OfficialWomen? Row()
        {
            if (table.ValueOr(sex, CellTypes.Sex, Sexes.Female) is Sexes.Male or Sexes.All)
            {
                table.LeaveOut(Messages.Official.NotWomen);
                return null;
            }

            var when = table.Value(year, CellTypes.Year);
            var ages = table.Value(age, CellTypes.Age);
            var count = table.Number(women, NumberKind.Count);
            if (when is null || ages is null)
                return null;
            unique.Add((when.Value, ages.Value), count);
            return new(when.Value, ages.Value, count, table.Source);
        }
    }

    private static Column PersonsColumn(TableReader table) =>
        table.Optional("women") ?? table.Optional("count") ?? table.Required("persons");

    /// <summary>A row for all ages is checked against the others of its year, if there are any, and left out.</summary>
    private static List<OfficialWomen> WithoutTotals(List<OfficialWomen> rows, Findings findings)
    {
        var parts = rows.Where(row => row.Ages != AgeGroup.All).ToLookup(row => row.Year, row => row.Women);
        var isTotal = rows.ToLookup(row => row.Ages == AgeGroup.All && parts.Contains(row.Year));
        foreach (var total in isTotal[true])
        {
            StatedTotal.Check(total.Source, "women", total.Women, parts[total.Year].Sum(), findings);
            findings.Inputs.LeaveOut(total.Source, Reasons.Total);
        }

        return [.. isTotal[false]];
    }

    private static void CheckAges(List<OfficialWomen> rows, string column, Findings findings)
    {
        WomenGroups groups = new(column);
        foreach (var row in rows)
            groups.Add(new(row.Year, null, row.Ages, AgeGroup.All), row.Source);
        groups.RefuseOverlaps(findings);
        foreach (var (_, age, next) in groups.Gaps())
            findings.Refuse(next, column, Messages.Rates.NoRowForAge(age), Messages.Official.EveryAge);
    }
}
