namespace FamilyEstimates.Tests;

/// <summary>Runs the commands on one table of episodes.</summary>
internal static class EpisodeCases
{
    public static string Read(string name) =>
        File.ReadAllText(Path.Combine(Repository.Root, "tests", "EventHistory", "Cases", $"{name}.csv")).TrimEnd();

    public static Outcome Hazard(this Sandbox box, string table, string flags) =>
        box.Write("e.csv", table).Run($"hazard @e.csv --out @o {flags}");

    public static Outcome LifeTable(this Sandbox box, string table, string flags) =>
        box.Write("e.csv", table).Run($"life-table @e.csv --out @o {flags}");

    public static Outcome Episodes(this Sandbox box, string persons, string changes, string flags) =>
        box.Write("p.csv", persons)
            .Write("c.csv", $"id,at,variable,value\n{changes}")
            .Run($"episodes @p.csv @c.csv --out @o {flags}");

    public static double Estimate(this Sandbox box, string term) =>
        box.Table("o/coefficients.csv").Single(row => row["term"] == term).Number("estimate");

    public static string With(this string table, string old, string replacement)
    {
        table.Should().Contain(old);
        return table.Replace(old, replacement, StringComparison.Ordinal);
    }
}
