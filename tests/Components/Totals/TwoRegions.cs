namespace FamilyEstimates.Tests;

/// <summary>
/// A synthetic study small enough to work by hand: censuses ten years apart, and no population for 2012.
/// </summary>
internal static class TwoRegions
{
    private const string Settings = """
        census_year = 2010
        last_year = 2013
        method = "combined"
        """;

    private const string Families = """
        year,region,families
        2000,North,9000
        2000,South,21000
        2010,North,10240
        2010,South,22720
        """;

    private const string Households = """
        year,region,households
        2000,North,15000
        2000,South,30000
        2010,North,16000
        2010,South,32000
        """;

    // Persons, and adults among them:
    //          2000             2010             2011             2013
    // North    40,000  30,000   42,000  32,000   42,420  32,640   44,100  35,200
    // South    80,000  60,000   84,000  64,000   84,000  64,000   82,320  63,200
    private const string Population = """
        year,region,sex,age_group,count
        2000,North,all,0-14,10000
        2000,North,all,15-64,25000
        2000,North,all,65+,5000
        2000,South,all,0-14,20000
        2000,South,all,15-64,50000
        2000,South,all,65+,10000
        2010,North,all,0-14,10000
        2010,North,all,15-64,26000
        2010,North,all,65+,6000
        2010,South,all,0-14,20000
        2010,South,all,15-64,52000
        2010,South,all,65+,12000
        2011,North,all,0-14,9780
        2011,North,all,15-64,26140
        2011,North,all,65+,6500
        2011,South,all,0-14,20000
        2011,South,all,15-64,51500
        2011,South,all,65+,12500
        2013,North,all,0-14,8900
        2013,North,all,15-64,27200
        2013,North,all,65+,8000
        2013,South,all,0-14,19120
        2013,South,all,15-64,50200
        2013,South,all,65+,13000
        """;

    /// <summary>The study in the folder s.</summary>
    public static Sandbox InSandbox() =>
        new Sandbox()
            .Write("s/study.toml", Settings)
            .Write("s/census_families.csv", Families)
            .Write("s/census_households.csv", Households)
            .Write("s/population.csv", Population);

    /// <summary>A row of estimates.csv, for all types together.</summary>
    public static Row TotalsRow(this Sandbox box, int year, string region, string unit = "families") =>
        box.Table("s/out/estimates.csv")
            .Single(row =>
                row.Number("year") == year
                && row["region"] == region
                && row["unit"] == unit
                && row["family_type"] == "all"
            );

    public static Sandbox WithoutLines(this Sandbox box, string file, string start)
    {
        var lines = box.Text(file)
            .TrimEnd('\n')
            .Split('\n')
            .ToLookup(line => line.StartsWith(start, StringComparison.Ordinal));
        lines[true].Should().NotBeEmpty();
        return box.Write(file, string.Join('\n', lines[false]));
    }
}
