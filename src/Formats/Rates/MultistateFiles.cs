using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Writes family status tables and projections.</summary>
internal static class MultistateFiles
{
    public static IReadOnlyList<string> OfProjection { get; } =
    [
        "families.csv",
        "women_by_children.csv",
        "children_by_age.csv",
        "stepfamilies.csv",
        "scenario_families.csv",
        "scenario_factors.csv",
        "adjustment.csv",
    ];

    public static void Write(OutputFolder folder, IReadOnlyList<FamilyStatusTable> tables)
    {
        var key = $"{(tables[0].Year is null ? "" : "year,")}age,status,parity,children";
        var survivors = folder.Create("survivors.csv");
        var expectancies = folder.Create("expectancies.csv");
        Parallel.Invoke(
            () => WriteStates(survivors, $"{key},women,years_lived", tables, SurvivorsAndYears),
            () => WriteStates(expectancies, $"{key},years", tables, Expectancy)
        );
        FamilyStatusYearsFile.Write(folder, tables);

        static void SurvivorsAndYears(TableWriter file, FamilyStatusTable table, int age, FamilyState state) =>
            file.Number(table.Survivors(age, state)).Number(table.YearsLived(age, state));

        static void Expectancy(TableWriter file, FamilyStatusTable table, int age, FamilyState state) =>
            file.Number(table.Expectancy(age, state));
    }

    public static void Write(OutputFolder folder, ProjectionResults results)
    {
        var baseline = results.Baseline;
        folder.WriteTable("women.csv", "year,age,status,parity,women", baseline.Women, row =>
            [row.Year, row.Age, row.Status, row.Parity, row.Women]
        );
        if (results.Hold is { } hold)
            WriteAdjustment(folder, hold, baseline);
        if (results.Solved.Count > 0)
        {
            folder.WriteTable(
                "scenario_factors.csv",
                "scenario,year,input,value,otherwise,factor",
                results.Solved,
                row => [row.Scenario, row.Year, row.Measure.Code(), row.Stated, row.Otherwise, row.Factor]
            );
        }

        if (baseline.Families.Count == 0)
            return;
        var isAll = results.Families.ToLookup(row => row.ChildAges == AgeGroup.All);
        folder.WriteTable(
            "women_by_children.csv",
            "year,age,status,parity,children,women",
            baseline.WomenByChildren,
            row => [row.Year, row.Age, row.State.Status, row.State.Parity, row.State.Children, row.Women]
        );
        folder.WriteTable("families.csv", "year,family_type,children,families", isAll[true], row =>
            [row.Year, row.Type.Code(), row.Children, row.Families]
        );
        folder.WriteTable("children_by_age.csv", "year,family_type,age_group,children,families", isAll[false], row =>
            [row.Year, row.Type.Code(), row.ChildAges.ToString(), row.Children, row.Families]
        );
        folder.WriteTable("scenario_families.csv", "scenario,year,family_type,families", results.Totals(), row =>
            [row.Scenario, row.Year, row.Type?.Code() ?? "all", row.Families]
        );
        if (results.Inputs.Fathers is null)
            return;
        folder.WriteTable(
            "stepfamilies.csv",
            "year,mother_children,father_children,families",
            results.Stepfamilies,
            row => [row.Year, row.Couples.MothersChildren, row.Couples.FathersChildren, row.Couples.Couples]
        );
    }

    private static void WriteAdjustment(OutputFolder folder, PopulationHold hold, FamilyProjection baseline)
    {
        var cells =
            from year in baseline.Years
            from cohort in baseline.OfWomen.Women[year].Index()
            select (Year: year, Age: cohort.Index, Women: cohort.Item.Total);
        folder.WriteTable("adjustment.csv", "year,age,women,women_by_rates,factor,fertility_factor", cells, cell =>
            [
                cell.Year,
                cell.Age,
                cell.Women,
                hold.ByRatesAlone[cell.Year][cell.Age].Total,
                hold.Adjustment.Women.GetValueOrDefault(cell.Year)?[cell.Age] ?? 1,
                hold.Adjustment.Fertility.GetValueOrDefault(cell.Year, 1),
            ]
        );
    }

    private static void WriteStates(
        Stream stream,
        string header,
        IReadOnlyList<FamilyStatusTable> tables,
        Action<TableWriter, FamilyStatusTable, int, FamilyState> writeFigures
    )
    {
        using TableWriter file = new(stream);
        file.Row(header.Split(','));
        foreach (var table in tables)
        {
            foreach (var age in table.Ages)
            {
                foreach (var state in table.States)
                {
                    if (table.Year is not null)
                        file.Whole(table.Year);
                    file.Whole(age).Text(state.Status).Whole(state.Parity).Whole(state.Children);
                    writeFigures(file, table, age, state);
                    file.End();
                }
            }
        }
    }
}
