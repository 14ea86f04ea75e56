using System.Globalization;

namespace FamilyEstimates.Tests;

/// <summary>
/// Women's lives in continuous time under known rates, tabulated as a statistical office would: censuses on 1 June, and
/// events by calendar year and age at the event. It shares no code with the reconstruction.
/// </summary>
internal sealed class SimulatedWomen
{
    public const int LastAge = 85;
    public const int TopParity = 3;
    private const int Oldest = 110;
    private const int Start = 2001;
    private const int End = 2012;
    private const int BornEachYear = 2500;
    private const int ImmigrantsEachYear = 600;

    private static readonly string[] Statuses = ["single", "common_law", "married", "divorced", "widowed"];
    private static readonly int[] Counted = [2001, 2006, 2011];
    private static readonly string[] Exits = ["death", "birth", "emigration", .. Statuses];

    private readonly Random random = new(1998);
    private readonly Queue<double> girlsBorn = [];
    private readonly Dictionary<(string What, int Year, int Age, int Status, int Parity), int> tally = [];
    private readonly double[,,][] rates = new double[Oldest + 1, Statuses.Length, TopParity + 1][];
    private readonly double[,,] totalRates = new double[Oldest + 1, Statuses.Length, TopParity + 1];

    public SimulatedWomen()
    {
        var states =
            from age in Enumerable.Range(0, Oldest + 1)
            from status in Statuses.Index()
            from parity in Enumerable.Range(0, TopParity + 1)
            select (age, status, parity);
        foreach (var (age, (index, status), parity) in states)
        {
            totalRates[age, index, parity] = (
                rates[age, index, parity] = [.. Exits.Select(exit => TrueRate(exit, age, status, parity))]
            ).Sum();
        }

        for (var i = 0; i < 100 * BornEachYear; i++)
            Live(Start - (100 * random.NextDouble()), 0, 0, 0);
        for (var i = 0; i < (End - Start) * ImmigrantsEachYear; i++)
        {
            var at = Start + ((End - Start) * random.NextDouble());
            var age = 20 + (15 * random.NextDouble());
            var status = 2 * random.Next(2);
            var parity = status == 0 ? 0 : random.Next(2);
            Count("immigration", (int)at, (int)age, status, parity);
            Live(at - age, age, status, parity);
        }

        while (girlsBorn.TryDequeue(out var born))
            Live(born, 0, 0, 0);
    }

    /// <summary>The rate, at a completed age, of a death, a birth, emigration, or entry into a status.</summary>
    public static double TrueRate(string exit, int age, string status, int parity) =>
        (status, exit) switch
        {
            (_, "death") => (age == 0 ? 0.005 : 0.0003 + (0.00002 * Math.Exp(0.1 * age)))
                * (status is "married" or "common_law" ? 0.8 : 1.1),
            _ when age < 15 => 0,
            (_, "emigration") => age is >= 20 and < 35 ? 0.004 : 0,
            (_, "birth") when age < 45 => Bell(age, 29, 8)
                * (
                    status == "married" ? 0.3
                    : status == "common_law" ? 0.18
                    : 0.04
                )
                * (parity < 2 ? 1 : 0.35),
            ("single", "common_law") when age < 55 => 0.12 * Bell(age, 26, 7),
            ("single", "married") when age < 55 => 0.06 * Bell(age, 28, 7),
            ("common_law", "married") when age < 65 => 0.03 + (0.1 * Bell(age, 30, 9)),
            ("common_law", "single") when age < 65 => 0.05,
            ("married", "divorced") when age < 70 => 0.018 * Bell(age, 36, 18),
            ("married", "widowed") => 0.00006 * Math.Exp(0.095 * age),
            ("divorced", "married") when age < 70 => 0.08 * Bell(age, 32, 18),
            _ => 0,
        };

    /// <summary>The share of living children who are with their mother. It is assumed, not simulated.</summary>
    public static double WithMother(int age) => Math.Round(0.99 - (0.002 * age) - (0.0002 * age * age), 4);

    public Dictionary<(int Age, string Status, int Parity), int> Women(int year) =>
        tally
            .Where(cell => cell.Key.What == "women" && cell.Key.Year == year)
            .ToDictionary(cell => (cell.Key.Age, Statuses[cell.Key.Status], cell.Key.Parity), cell => cell.Value);

    public Dictionary<string, string> Files() =>
        new()
        {
            ["statuses.csv"] = Csv(
                "status,in_union",
                Statuses.Select(status => $"{status},{(status is "married" or "common_law" ? "true" : "false")}")
            ),
            ["censuses.csv"] = Table("year,age,status,parity,women", "women"),
            ["deaths.csv"] = Table("calendar_year,age,status,count", "death"),
            ["status_changes.csv"] = Table("calendar_year,age,from,to,count", Statuses),
            ["births.csv"] = Table("calendar_year,age,status,parity,count", "birth"),
            ["immigration.csv"] = Table("calendar_year,age,status,parity,count", "immigration"),
            ["emigration.csv"] = Table("calendar_year,age,status,parity,count", "emigration"),
            ["children_with_mother.csv"] = Csv(
                "year,age,proportion",
                from year in Counted
                from age in Enumerable.Range(0, 18)
                select string.Create(CultureInfo.InvariantCulture, $"{year},{age},{WithMother(age)}")
            ),
        };

    private static double Bell(int age, double peak, double width) => Math.Exp(-Math.Pow((age - peak) / width, 2));

    private static string Csv(string header, IEnumerable<string> rows) =>
        string.Join('\n', rows.Prepend(header)) + "\n";

    private static string Open(int value, int top) => value == top ? $"{top}+" : $"{value}";

    private string Table(string header, params string[] kinds) =>
        Csv(
            header,
            from cell in tally
            let key = cell.Key
            where kinds.Contains(key.What) && (key.What, key.Year) != ("women", 2006)
            orderby key.Year, key.Age, key.Status, key.Parity, key.What
            let detail = kinds.Length > 1 ? $"{key.What},"
            : key.What == "death" ? ""
            : $"{Open(key.Parity, TopParity)},"
            select $"{key.Year},{Open(key.Age, LastAge)},{Statuses[key.Status]},{detail}{cell.Value}"
        );

    private void Count(string what, int year, int age, int status, int parity)
    {
        var key = (what, year, Math.Min(age, LastAge), status, parity);
        if (year >= Start)
            tally[key] = tally.GetValueOrDefault(key) + 1;
    }

    private void Live(double born, double age, int status, int parity)
    {
        var hazardLeft = -Math.Log(1 - random.NextDouble());
        while (born + age < End && age < Oldest)
        {
            var completed = (int)age;
            var total = totalRates[completed, status, parity];
            var hasEvent = hazardLeft < total * (completed + 1 - age);
            var next = hasEvent ? age + (hazardLeft / total) : completed + 1;
            if (born + next > Start)
                Enumerate(born + age, born + next, completed, status, parity);
            hazardLeft = hazardLeft - (total * (next - age));
            age = next;
            if (!hasEvent || born + age >= End)
                continue;

            var exit = 0;
            var draw = total * random.NextDouble();
            while ((draw -= rates[completed, status, parity][exit]) > 0)
                exit++;
            var what = Exits[exit];
            Count(what, (int)(born + age), completed, status, what is "birth" or "emigration" ? parity : 0);
            if (what is "death" or "emigration")
                return;
            if (what == "birth" && born + age >= Start && random.Next(205) < 100)
                girlsBorn.Enqueue(born + age);
            (status, parity) =
                what == "birth" ? (status, Math.Min(parity + 1, TopParity)) : (Array.IndexOf(Statuses, what), parity);
            hazardLeft = -Math.Log(1 - random.NextDouble());
        }
    }

    private void Enumerate(double from, double to, int age, int status, int parity)
    {
        foreach (var year in Counted)
        {
            if (year + (5.0 / 12) is var firstOfJune && from <= firstOfJune && firstOfJune < to)
                Count("women", year, age, status, parity);
        }
    }
}
