using System.Globalization;
using System.Text;

namespace FamilyEstimates.Benchmarks;

/// <summary>Writes the benchmarks' synthetic inputs, from fixed seeds. One that is already there is kept.</summary>
internal sealed class Inputs(string folder)
{
    private const string RosterHeader = "household,person,region,relationship,age,sex,marital_status,weight";

    private static readonly string[] Provinces = ["NL", "PE", "NS", "NB", "QC", "ON", "MB", "SK", "AB", "BC"];
    private static readonly string[] Statuses = ["single", "married", "widowed", "divorced"];

    public string PublishedTotals(int regions) =>
        PublishedStudy.Write(Path.Combine(folder, $"published-{regions}"), regions);

    public string Totals() =>
        Once("totals.csv", file =>
            file.Write($"region,families\n{string.Concat(Provinces.Select(province => $"{province},1000000\n"))}")
        );

    /// <summary>A roster of 200 households in each of many regions, and their totals.</summary>
    public (string Roster, string Totals) SmallRegions(int regions)
    {
        var names = Enumerable.Range(1, regions).Select(region => $"R{region}").ToList();
        var roster = Once($"small-regions-{regions}.csv", file =>
        {
            Random random = new(3);
            file.WriteLine(RosterHeader);
            for (var household = 0; household < 200 * regions; household++)
            {
                var weight = random.Next(50, 500);
                foreach (var (number, person) in Household(random).Index())
                {
                    file.WriteLine(
                        Invariant($"{household},{number + 1},{names[household % regions]},{person},{weight}")
                    );
                }
            }
        });
        var totals = Once($"small-regions-{regions}-totals.csv", file =>
            file.Write($"region,families\n{string.Concat(names.Select(name => $"{name},40000\n"))}")
        );
        return (roster, totals);
    }

    /// <summary>About 2.5 persons a household, and one household in twelve with a relative or lodger that the rules must weigh.</summary>
    public string Roster(int persons, int replicates = 0) => Once($"roster-{persons}-{replicates}.csv", file =>
        {
            Random random = new(1);
            file.WriteLine(
                RosterHeader + string.Concat(Enumerable.Range(1, replicates).Select(r => $",replicate_{r}"))
            );
            for (var (household, written) = (1, 0); written < persons; household++)
            {
                var region = Provinces[random.Next(Provinces.Length)];
                var weight = random.Next(5000, 50_000) / 100.0;
                var number = 0;
                var replicated = string.Concat(
                    Enumerable
                        .Range(0, replicates)
                        .Select(_ => Invariant($",{Math.Round(weight * 2 * random.NextDouble(), 1)}"))
                );
                foreach (var person in Household(random))
                    file.WriteLine(Invariant($"{household},{++number},{region},{person},{weight}{replicated}"));
                written += number;
            }
        });

    /// <summary>Two or three spells a person, with late entry, times to four decimals, and five terms.</summary>
    public string Episodes(int count) => Once($"episodes-{count}.csv", file =>
        {
            Random random = new(2);
            string[] unions = ["alone", "cohabiting", "married"];
            file.WriteLine("id,start,stop,event,union,x1,x2,x3");
            for (var (id, written) = (1, 0); written < count; id++)
            {
                var time = random.Next(4) == 0 ? Math.Round(5 * random.NextDouble(), 4) : 0;
                var x1 = Math.Round(random.NextDouble() - 0.5, 3);
                var x2 = random.Next(2);
                for (var (spell, happened) = (0, false); spell < 4 && !happened; spell++, written++)
                {
                    var union = random.Next(3);
                    var x3 = Math.Round(2 * random.NextDouble(), 2);
                    var wait =
                        -Math.Log(1 - random.NextDouble())
                        / (0.05 * Math.Exp((0.4 * union) + (0.5 * x1) - (0.3 * x2) + (0.1 * x3)));
                    var length = 8 * random.NextDouble();
                    var stop = Math.Round(time + 0.0001 + Math.Min(wait, length), 4);
                    file.WriteLine(
                        Invariant(
                            $"{id},{time},{stop},{((happened = wait < length) ? 1 : 0)},{unions[union]},{x1},{x2},{x3}"
                        )
                    );
                    time = stop;
                }
            }
        });

    /// <summary>Thirty years of rates for 4 statuses, 5 parities and ages to 100.</summary>
    public string Rates()
    {
        var cells = (
            from year in Enumerable.Range(1961, 30)
            from age in Enumerable.Range(0, 101)
            select (year, age, drift: 1 - ((year - 1961) / 100.0))
        ).ToList();
        Lines(
            "rates/mortality.csv",
            "year,age,status,rate",
            from cell in cells
            from status in Statuses.Index()
            select Invariant(
                $"{cell.year},{cell.age},{status.Item},{cell.drift * (0.0004 + (0.00003 * Math.Exp(0.094 * cell.age))) * (1 + (status.Index / 20.0)):F6}"
            )
        );
        Lines(
            "rates/transitions.csv",
            "year,age,from,to,rate",
            from cell in cells
            where cell.age >= 15
            from move in new[]
            {
                ("single,married", 0.16, 25),
                ("married,divorced", 0.02, 32),
                ("married,widowed", 0.09, 90),
                ("divorced,married", 0.12, 33),
                ("widowed,married", 0.05, 35),
            }
            select Invariant(
                $"{cell.year},{cell.age},{move.Item1},{cell.drift * move.Item2 * Bell(cell.age, move.Item3, 14):F6}"
            )
        );
        Lines(
            "rates/fertility.csv",
            "year,age,status,parity,rate",
            from cell in cells
            where cell.age is >= 15 and < 50
            from status in Statuses
            from parity in Enumerable.Range(0, 5)
            select Invariant(
                $"{cell.year},{cell.age},{status},{parity},{cell.drift * (status == "married" ? 0.3 : 0.04) * Bell(cell.age, 27, 8) / (1 + (parity / 2.0)):F6}"
            )
        );
        Lines(
            "rates/child_presence.csv",
            "age,probability",
            Enumerable.Range(0, 18).Select(age => Invariant($"{age},{0.98 - (0.004 * age):F3}"))
        );
        return Path.Combine(folder, "rates");

        static double Bell(int age, int peak, int width) => Math.Exp(-Math.Pow((double)(age - peak) / width, 2));
    }

    /// <summary>Five years of events by sex, age and status, and transfers from each region to five others.</summary>
    public string Study(int regions)
    {
        var name = $"study-{regions}";
        var all = Enumerable.Range(1, regions).Select(region => $"R{region}").ToList();
        Random random = new(3);
        Lines($"{name}/study.toml", "title = \"Synthetic benchmark\"", ["census_year = 2000", "last_year = 2005"]);
        Lines(
            $"{name}/census_families.csv",
            "year,region,families",
            all.Select(region => $"2000,{region},{random.Next(20_000, 90_000)}")
        );
        Lines(
            $"{name}/allowance_accounts.csv",
            "region,count",
            all.Select(region => $"{region},{random.Next(9000, 19_000)}")
        );
        Events(
            "marriages",
            "sex,age_group,marital_status",
            Cross(["male", "female"], ["15-34", "35+"], ["single", "divorced"])
        );
        Events(
            "deaths",
            "sex,age_group,marital_status",
            Cross(["male", "female"], ["15-64", "65+"], ["married", "widowed"])
        );
        Events("divorces", "dependent_children", ["0", "1", "2+"]);
        Events(
            "international_migration",
            "direction,sex,marital_status",
            Cross(["immigration", "emigration"], ["female"], ["married"])
        );
        Lines(
            $"{name}/allowance_transfers.csv",
            "year,origin,destination,count",
            from year in Enumerable.Range(2000, 5)
            from origin in Enumerable.Range(0, regions)
            from step in Enumerable.Range(1, 5)
            select $"{year},{all[origin]},{all[(origin + (7 * step)) % regions]},{random.Next(1, 30)}"
        );
        Lines(
            $"{name}/lone_parent_rates.csv",
            "sex,age_group,marital_status,probability",
            ["all,all,single,0.03", "all,all,divorced,0.4"]
        );
        Lines(
            $"{name}/marriage_pairs.csv",
            "wife_status,husband_status,count",
            Cross(["single", "divorced"], ["single", "divorced"], ["25"])
        );
        Lines(
            $"{name}/death_dissolution.csv",
            "sex,age_group,marital_status,probability",
            ["all,all,married,0.6", "all,all,widowed,0.1"]
        );
        return Path.Combine(folder, name);

        void Events(string table, string columns, IEnumerable<string> cells) =>
            Lines(
                $"{name}/{table}.csv",
                $"year,region,{columns},count",
                from year in Enumerable.Range(2000, 5)
                from region in all
                from cell in cells
                select $"{year},{region},{cell},{40 + (region.Length * year % 7)}"
            );

        static IEnumerable<string> Cross(string[] first, string[] second, string[] third) =>
            from a in first
            from b in second
            from c in third
            select $"{a},{b},{c}";
    }

    private static string Invariant(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    private static IEnumerable<string> Household(Random random)
    {
        var age = random.Next(25, 80);
        var kind = random.Next(100);
        yield return kind < 62
            ? $"head,{age},male,married"
            : $"head,{age},{(random.Next(3) > 0 ? "female" : "male")},{Statuses[random.Next(2) * random.Next(2, 4)]}";
        if (kind < 62)
            yield return $"spouse,{age - random.Next(5)},female,married";
        for (var children = kind < 72 && age < 62 ? random.Next(4) : 0; children > 0; children--)
            yield return $"child,{Math.Max(0, age - random.Next(24, 38))},{(random.Next(2) == 0 ? "female" : "male")},single";
        if (random.Next(12) > 0)
            yield break;
        yield return random.Next(4) switch
        {
            0 when age > 48 => $"grandchild,{random.Next(6)},female,single",
            1 when age < 60 => $"parent,{age + random.Next(22, 34)},female,widowed",
            2 => $"sibling,{age + random.Next(-5, 6)},male,single",
            _ => $"unrelated,{random.Next(18, 60)},female,single",
        };
    }

    private void Lines(string name, string header, IEnumerable<string> rows) => Once(name, file =>
        {
            foreach (var line in rows.Prepend(header))
                file.WriteLine(line);
        });

    private string Once(string name, Action<StreamWriter> write)
    {
        var path = Path.Combine(folder, name);
        if (File.Exists(path))
            return path;
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using (StreamWriter file = new(path + ".partial", false, new UTF8Encoding(false), 1 << 20) { NewLine = "\n" })
            write(file);
        File.Move(path + ".partial", path);
        return path;
    }
}
