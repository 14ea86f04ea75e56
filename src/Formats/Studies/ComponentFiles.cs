using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Formats;

/// <summary>Which of the component method's tables a study has, and which it lacks.</summary>
internal static class ComponentFiles
{
    private static readonly string[] OfEvents =
    [
        "marriages",
        "divorces",
        "deaths",
        "international_migration",
        "allowance_transfers",
    ];

    public static IEnumerable<string> Given(StudyFiles files) =>
        OfEvents.Select(table => files[table]?.Name).OfType<string>();

    /// <summary>Whether the probabilities of formation are to be worked out from the tables of the annex.</summary>
    public static bool UsesAnnex(StudyFiles files) =>
        files["marriage_formation"] is null && (files["lone_parent_rates"] ?? files["marriage_pairs"]) is not null;

    /// <summary>Names a table of events that is out of scale with the census.</summary>
    public static void DoubtScale(ComponentInputs inputs, Findings findings)
    {
        var families = UsualRatio.Yearly(inputs.Censuses.Select(count => (count.Year, count.Families)));
        foreach (var table in new[] { inputs.Marriages, inputs.Divorces, inputs.Deaths }.OfType<EventTable>())
        {
            var events = UsualRatio.Yearly(table.Rows.Select(row => (row.Year, row.Count)));
            UsualRatio.OfEvents.Check((table.File, events), ("census_families.csv", families), findings);
        }
    }

    public static IEnumerable<string> Absent(StudyFiles files, IReadOnlyList<string> omitted, int regions)
    {
        Dictionary<string, string[]> needs = new()
        {
            ["marriages"] = UsesAnnex(files)
                ? ["marriages", "lone_parent_rates", "marriage_pairs"]
                : ["marriages", "marriage_formation"],
            ["divorces"] = ["divorces"],
            ["deaths"] = ["deaths", "death_dissolution"],
            ["immigration"] = ["international_migration"],
            ["emigration"] = ["international_migration"],
            ["interprovincial"] = regions > 1 ? ["allowance_accounts", "allowance_transfers"] : [],
        };
        var tables = needs
            .Where(component => !omitted.Contains(component.Key))
            .SelectMany(component => component.Value)
            .Distinct();
        return tables.Where(table => files[table] is null).Select(table => $"{table}.csv");
    }
}
