using static System.FormattableString;

namespace FamilyEstimates.Benchmarks;

/// <summary>A synthetic study as offices publish one: six censuses, population by five-year group at each, and yearly events.</summary>
internal static class PublishedStudy
{
    private const int FirstCensus = 1995;
    private const int LastCensus = 2020;
    private const int AgeGroups = 18;

    private static readonly (string Event, double PerPerson)[] Events =
    [
        ("marriages", 0.005),
        ("divorces", 0.002),
        ("deaths", 0.009),
    ];

    /// <summary>A study that is already there is kept.</summary>
    public static string Write(string folder, int regions)
    {
        var settings = Path.Combine(folder, "study.toml");
        if (File.Exists(settings))
            return folder;

        Directory.CreateDirectory(folder);
        using var families = Table("census_families", "families");
        using var households = Table("census_households", "households");
        using var population = Table("population", "sex,age_group,count");
        using var events = Table("events", "event,count");
        Random random = new(6);
        for (var region = 1; region <= regions; region++)
        {
            var persons = 20_000 * Math.Exp(3 * random.NextDouble());
            var growth = 0.995 + (0.015 * random.NextDouble());
            for (var year = FirstCensus; year <= LastCensus; year++, persons *= growth)
            {
                var key = $"{year},R{region}";
                foreach (var (name, perPerson) in Events)
                    events.WriteLine(Invariant($"{key},{name},{About(perPerson * persons, 0.1)}"));
                if (year % 5 != 0)
                    continue;

                families.WriteLine(Invariant($"{key},{About(0.28 * persons, 0.01)}"));
                households.WriteLine(Invariant($"{key},{About(0.42 * persons, 0.01)}"));
                for (var group = 0; group < AgeGroups; group++)
                    population.WriteLine(Invariant($"{key},all,{Ages(group)},{About(persons / AgeGroups, 0.02)}"));
            }
        }

        File.WriteAllText(
            settings,
            $"title = \"Synthetic\"\ncensus_year = {LastCensus - 5}\nlast_year = {LastCensus}\nmethod = \"combined\"\n"
        );
        return folder;

        double About(double count, double spread) =>
            Math.Round(count * (1 + (spread * ((2 * random.NextDouble()) - 1))));

        StreamWriter Table(string name, string columns)
        {
            StreamWriter table = new(Path.Combine(folder, $"{name}.csv"));
            table.WriteLine($"year,region,{columns}");
            return table;
        }
    }

    private static string Ages(int group) =>
        group == AgeGroups - 1 ? $"{5 * group}+" : $"{5 * group}-{(5 * group) + 4}";
}
