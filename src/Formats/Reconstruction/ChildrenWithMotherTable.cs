using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>The shares of children who are with their mother, by year and age.</summary>
internal static class ChildrenWithMotherTable
{
    public const string Name = "children_with_mother.csv";

    private static readonly CellType<int> ChildAge = new(RatesFolder.SingleAge, _ => Messages.Reconstruction.SingleAge);

    public static List<ChildShare> Read(InputFile file, ReadOptions options)
    {
        using var table = TableFile.Open(file, options, "year", "age", "proportion");
        var year = table.Required("year");
        var age = table.Required("age");
        var proportion = table.Required("proportion");
        UniqueRows<(int Year, int Age)> unique = new(table, Messages.Rates.YearAndAge, canAdd: false);
        return unique.Read(ReadRow).ConvertAll(row => new ChildShare(row.Key.Year, row.Key.Age, row.Value));

        void ReadRow()
        {
            var when = table.Value(year, CellTypes.Year);
            var childsAge = table.Value(age, ChildAge);
            var share = table.Number(proportion, NumberKind.Probability);
            if (when is not null && childsAge is not null)
                unique.Add((when.Value, childsAge.Value), share);
        }
    }

    /// <summary>The years must span the censuses, and each must have every age.</summary>
    public static void Check(List<ChildShare> children, CensusYears period, Findings findings)
    {
        if (!children.Exists(child => child.Year <= period.Census))
            Lacks(period.Census, Messages.Reconstruction.ThatYearOrEarlier);
        if (!children.Exists(child => child.Year >= period.Last))
            Lacks(period.Last, Messages.Reconstruction.ThatYearOrLater);
        var lastAge = children.Max(child => (int?)child.Age) ?? 0;
        ObservedTable.CheckAges(Name, children.ToLookup(child => child.Year, child => child.Age), lastAge, findings);

        void Lacks(int year, Phrase expected) =>
            findings.Refuse(new(Name), "year", Messages.Reconstruction.NoRowForYear(year), expected);
    }
}
