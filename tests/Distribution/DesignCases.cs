namespace FamilyEstimates.Tests;

/// <summary>The synthetic surveys in the folder Cases.</summary>
internal static class DesignCases
{
    public const string Distribute = "distribute @roster.csv --totals @totals.csv --out @out";

    public static Sandbox With(this Sandbox box, string name)
    {
        var folder = Path.Combine(Repository.Root, "tests", "Distribution", "Cases", name);
        foreach (var file in Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories))
            box.Write(Path.GetRelativePath(folder, file), File.ReadAllBytes(file));
        return box;
    }

    /// <summary>The last year's row of a category of families.</summary>
    public static Row Cell(
        this Sandbox box,
        string file,
        string region,
        string category,
        string table = "family_type"
    ) =>
        box.Table($"out/{file}.csv")
            .Last(row =>
                (row["region"], row["characteristic"], row["category"]) == (region, table, category)
                && row.GetValueOrDefault("unit", "families") == "families"
            );

    public static double ErrorOfCouples(this Sandbox box, string region = "total") =>
        box.Cell("families", region, "couple").Number("share_standard_error");
}
