using static System.FormattableString;
using static FamilyEstimates.Tests.SimulatedFamilies;

namespace FamilyEstimates.Tests;

/// <summary>The censuses, registers and survey that an office would have of the simulated families.</summary>
internal sealed class SimulatedSources(List<Life> lives)
{
    public const int LastCensus = 2013;
    public const int Respondents = 5000;

    private static readonly int[] Censuses = [FirstCensus, 2006, LastCensus];

    private readonly List<(int Year, LifeEvent Event)> registered =
    [
        .. lives
            .SelectMany(life => life.Events, (life, happened) => (Year: (int)(life.Born + happened.Age), happened))
            .Where(entry => entry.Year is >= FirstCensus and < LastCensus),
    ];

    public Dictionary<string, string> Files() =>
        new()
        {
            ["observed/statuses.csv"] = "status,in_union\nsingle,false\nmarried,true\ndivorced,false",
            ["observed/censuses.csv"] = Counts("year,age,status,parity,women", Censuses.SelectMany(Enumerated)),
            ["observed/deaths.csv"] = Register("year,age,status,count", _ => "", "death"),
            ["observed/births.csv"] = Register("year,age,status,parity,count", birth => $",{birth.Parity}", "birth"),
            ["observed/status_changes.csv"] = Register(
                "year,age,from,to,count",
                change => $",{change.What}",
                "married",
                "divorced"
            ),
            ["observed/children_with_mother.csv"] = Csv("year,age,proportion", Censuses.SelectMany(WithMother)),
            ["rates/custody.csv"] = Invariant($"event,share\ndeath,{CustodyAtDeath}\nseparation,{CustodyAtDivorce}"),
            ["rates/partners.csv"] = "age,union_rate,separation_rate,death_rate\n0+,0,0,0",
            ["rates/stepfamily_model.csv"] = Csv(
                "mother_children,father_children,couples",
                Enumerable.Range(0, 16).Select(cell => $"{cell / 4},{cell % 4},1")
            ),
            ["persons.csv"] = Csv("id,entry,exit,status", Sample().Select(Person)),
            ["changes.csv"] = Csv("id,at,variable,value", Sample().SelectMany(Changes)),
        };

    private static string Csv(string header, IEnumerable<string> rows) => string.Join('\n', rows.Prepend(header));

    private static string Counts(string header, IEnumerable<string> keys) =>
        Csv(header, keys.CountBy(key => key).Select(cell => $"{cell.Key},{cell.Value}"));

    private static string Completed(double age) => age < LastAge ? $"{(int)age}" : $"{LastAge}+";

    private static string Person(Life life, int id) => Invariant($"{id},0,{life.AgeAtDeath},single");

    private static IEnumerable<string> Changes(Life life, int id) =>
        from change in life.Events
        where change.What is "married" or "divorced"
        select Invariant($"{id},{change.Age},status,{change.What}");

    private IEnumerable<Life> Sample() => lives.Take(Respondents);

    private IEnumerable<string> Enumerated(int year) =>
        from life in lives
        where life.IsAlive(year)
        let now = life.At(year - life.Born)
        select $"{year},{Completed(year - life.Born)},{now.Status},{now.Parity}";

    private string Register(string header, Func<LifeEvent, string> detail, params string[] kinds) =>
        Counts(
            header,
            from entry in registered
            where kinds.Contains(entry.Event.What)
            select $"{entry.Year},{Completed(entry.Event.Age)},{entry.Event.Status}{detail(entry.Event)}"
        );

    /// <summary>Of all living children, orphans among them.</summary>
    private IEnumerable<string> WithMother(int year) =>
        from life in lives
        from child in life.Children
        where child.IsCounted(year)
        let isWithHer = life.IsAlive(year) && child.IsWithAParent(year) && year < child.GoesToFather
        group isWithHer ? 1 : 0 by (int)(year - child.Born) into age
        select Invariant($"{year},{age.Key},{age.Average()}");
}
