using System.Globalization;

namespace FamilyEstimates.Tests;

/// <summary>
/// A synthetic study of published totals, with two censuses before its base and one after, at unequal intervals.
/// </summary>
internal sealed class RandomStudy
{
    public const int BaseYear = 2010;
    public const int LaterYear = 2014;

    private static readonly (string Name, double Share)[] Ages =
    [
        ("0-14", 0.2),
        ("15-29", 0.2),
        ("30-64", 0.45),
        ("65+", 0.15),
    ];
    private static readonly (string Name, double Share)[] Types =
    [
        ("couple", 0.22),
        ("male_lone_parent", 0.01),
        ("female_lone_parent", 0.04),
    ];
    private static readonly (string Name, double Share)[] Events =
    [
        ("marriages", 0.006),
        ("divorces", 0.002),
        ("deaths", 0.008),
        ("immigrants", 0.005),
    ];

    private readonly Random random;
    private readonly int[] censuses;

    private readonly Dictionary<string, List<string>> tables = new()
    {
        ["census_families.csv"] = ["year,region,family_type,families"],
        ["census_households.csv"] = ["year,region,households"],
        ["census_economic_families.csv"] = ["year,region,economic_families"],
        ["family_heads.csv"] = ["year,region,sex,age_group,count"],
        ["population.csv"] = ["year,region,sex,age_group,count"],
        ["events.csv"] = ["year,region,event,count"],
        ["indicators.csv"] = ["year,region,indicator,value"],
    };

    public RandomStudy(Random random)
    {
        this.random = random;
        censuses = [random.Next(1996, 2002), random.Next(2003, 2008), BaseYear, LaterYear];
        var regions = random.Next(1, 6);
        for (var region = 1; region <= regions; region++)
            AddRegion($"R{region}");
    }

    public void Write(Sandbox box, string folder) => Write(box, folder, (_, rows) => rows);

    public void WriteShuffled(Sandbox box, string folder) => Write(box, folder, (_, rows) => random.Shuffled(rows));

    public void WriteWithoutLaterCensus(Sandbox box, string folder) =>
        Write(box, folder, (file, rows) => rows.Where(row => !IsOfLaterCensus(file, row)));

    public void WriteWithOtherLaterCensus(Sandbox box, string folder) =>
        Write(box, folder, (file, rows) => rows.Select(row => IsOfLaterCensus(file, row) ? Recounted(row) : row));

    private static bool IsOfLaterCensus(string file, string row) =>
        (file.StartsWith("census_", StringComparison.Ordinal) || file == "family_heads.csv")
        && row.StartsWith($"{LaterYear},", StringComparison.Ordinal);

    private string Recounted(string row)
    {
        var figure = row.LastIndexOf(',') + 1;
        return row[..figure] + About(double.Parse(row[figure..], CultureInfo.InvariantCulture), 0.2);
    }

    private void Write(Sandbox box, string folder, Func<string, IEnumerable<string>, IEnumerable<string>> edit)
    {
        box.Write(
            $"{folder}/study.toml",
            $"census_year = {BaseYear}\nlast_year = {LaterYear + 1}\nmethod = \"combined\""
        );
        foreach (var (file, lines) in tables)
            box.Write($"{folder}/{file}", string.Join('\n', edit(file, lines.Skip(1)).Prepend(lines[0])));
    }

    private void AddRegion(string region)
    {
        var persons = Math.Pow(10, 4 + (2.5 * random.NextDouble()));
        var growth = 0.99 + (0.03 * random.NextDouble());
        for (var year = censuses[0]; year <= LaterYear + 1; year++)
        {
            AddSeries($"{year},{region}", persons);
            if (censuses.Contains(year))
                AddCensus($"{year},{region}", persons);
            persons *= growth;
        }
    }

    private void AddSeries(string place, double persons)
    {
        foreach (var (ages, share) in Ages)
            tables["population.csv"].Add($"{place},all,{ages},{About(share * persons, 0.005)}");
        foreach (var (name, share) in Events)
            tables["events.csv"].Add($"{place},{name},{About(share * persons, 0.1)}");
        tables["events.csv"]
            .Add($"{place},net_internal_migration,{About(0.004 * persons, 1) - (long)(0.004 * persons)}");
        tables["indicators.csv"].Add($"{place},tax_families,{About(0.25 * persons, 0.005)}");
        tables["indicators.csv"].Add($"{place},meters,{About(0.45 * persons, 0.005)}");
    }

    private void AddCensus(string place, double persons)
    {
        foreach (var (type, share) in Types)
            tables["census_families.csv"].Add($"{place},{type},{About(share * persons, 0.02)}");
        foreach (var (ages, share) in Ages.Skip(1))
            tables["family_heads.csv"].Add($"{place},all,{ages},{About(0.34 * share * persons, 0.02)}");
        tables["census_households.csv"].Add($"{place},{About(0.4 * persons, 0.02)}");
        tables["census_economic_families.csv"].Add($"{place},{About(0.26 * persons, 0.02)}");
    }

    private long About(double figure, double within) =>
        (long)(figure * (1 + (within * ((2 * random.NextDouble()) - 1))));
}
