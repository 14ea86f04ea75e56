using static System.FormattableString;

namespace FamilyEstimates.Tests;

/// <summary>A synthetic rates folder whose women just replace themselves, worked out with no code of the projection.</summary>
internal static class SteadyRates
{
    public const int LastAge = 60;
    public const double Girls = 100.0 / 205;

    private const double Death = 0.008;
    private const double OpenDeath = 0.2;
    private static readonly string[] Statuses = ["single", "married", "divorced"];

    /// <summary>The birth rate from 20 to 39 with which 1,000 girls reach age 0 each year.</summary>
    public static double Birth =>
        1000 * (1 + (Death / 2)) / Girls / Enumerable.Range(20, 20).Sum(age => (Women(age) + Women(age + 1)) / 2);

    public static double Women(int age) =>
        1000 * Math.Pow(Survival(Death), age) / (age == LastAge ? 1 - Survival(OpenDeath) : 1);

    public static Sandbox Folder() =>
        new Sandbox()
            .Write("r/statuses.csv", "status,in_union\nsingle,false\nmarried,true\ndivorced,false")
            .Write(
                "r/mortality.csv",
                Lines("age,status,rate", Statuses, status =>
                    $"-1,{status},{Death}\n0-59,{status},{Death}\n60+,{status},{OpenDeath}"
                )
            )
            .Write(
                "r/transitions.csv",
                "age,from,to,rate\n18-49,single,married,0.1\n18-49,married,divorced,0.04\n18-49,divorced,married,0.06"
            )
            .Write("r/fertility.csv", Fertility(_ => Birth))
            .Write("r/child_presence.csv", "age,probability\n0-3,0.98\n4-6,0.9\n7,0.5")
            .Write("r/population.csv", ByAge([2000], (_, age) => Women(age)));

    public static string Fertility(Func<string, double> rate) =>
        Lines(
            "age,status,parity,rate",
            from status in Statuses
            from parity in Enumerable.Range(0, 3)
            select (status, parity),
            row => $"20-39,{row.status},{row.parity},{rate(row.status)}"
        );

    public static Sandbox WithFathers(this Sandbox box) =>
        box.Write("r/custody.csv", "event,share\ndeath,0.7\nseparation,0.2")
            .Write("r/partners.csv", "age,union_rate,separation_rate,death_rate\n0-60,0.12,0.04,0.01")
            .Write(
                "r/stepfamily_model.csv",
                Lines("mother_children,father_children,couples", Enumerable.Range(0, 9), cell =>
                    $"{cell / 3},{cell % 3},1"
                )
            );

    public static string ByAge(int[] years, Func<int, int, double> women) =>
        Lines(
            "year,age,women",
            from year in years
            from age in Enumerable.Range(0, LastAge + 1)
            select (year, age),
            row => $"{row.year},{row.age},{women(row.year, row.age)}"
        );

    public static string Lines<T>(string header, IEnumerable<T> rows, Func<T, FormattableString> line) =>
        string.Join('\n', rows.Select(row => Invariant(line(row))).Prepend(header));

    /// <summary>The sum of an output's last column, over the rows that have some values.</summary>
    public static double Sum(this Sandbox box, string file, params (string Column, object Value)[] where)
    {
        var figure = file.Contains("women") ? "women" : "families";
        var rows = box.Table($"{file}.csv").Where(row => where.All(cell => row[cell.Column] == $"{cell.Value}"));
        return rows.Sum(row => row.Number(figure));
    }

    private static double Survival(double rate) => (1 - (rate / 2)) / (1 + (rate / 2));
}
