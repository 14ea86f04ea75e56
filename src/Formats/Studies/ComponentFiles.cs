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
