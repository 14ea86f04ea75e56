namespace FamilyEstimates.Tests;

/// <summary>A sample of refusals, word for word. <see cref="Snapshot"/> says how to approve.</summary>
public class FaultSnapshotTests
{
    private const string Study = "two-provinces";
    private const string Roster = $"{Study}/survey/1977.csv";
    private const int BadUsage = 2;

    private static readonly Mistake[] Mistakes =
    [
        new("A count in words", $"check @{Study}", Edit($"{Study}/deaths.csv", "married,40", "married,forty")),
        new(
            "The same, in French",
            $"estimate @{Study} --lang fr",
            Edit($"{Study}/deaths.csv", "married,40", "married,forty")
        ),
        new("A negative count", $"estimate @{Study}", Edit($"{Study}/divorces.csv", "QC,0,9", "QC,0,-9")),
        new("A misspelt setting", $"check @{Study}", Edit($"{Study}/study.toml", "title", "titel")),
        new("Settings that are not TOML", $"check @{Study}", Edit($"{Study}/study.toml", "last_year =", "last_year")),
        new("An unknown region", $"estimate @{Study}", Edit($"{Study}/deaths.csv", "QC,male,65+", "BC,male,65+")),
        new("A probability above 1", $"estimate @{Study}", Edit($"{Study}/death_dissolution.csv", "0.8", "80")),
        new("A repeated row", $"estimate @{Study}", box => box.Append($"{Study}/census_families.csv", "1976,QC,10500")),
        new("A missing table", $"estimate @{Study}", box => File.Delete(box[$"{Study}/marriages.csv"])),
        new("A method without its inputs", $"estimate @{Study} --method per_adult"),
        new("No study", "estimate @nowhere"),
        new("No later census", $"backtest @{Study}"),
        new(
            "A blank census count",
            "backtest --estimates @t.csv --out @out",
            Table("region,estimate,census\nNorth,10150,")
        ),
        new("No such run", $"compare @{Study} 1 7", box => box.Run($"estimate @{Study}").Succeeds()),
        new(
            "A decision on no household",
            $"review import @{Study} @t.csv",
            Table("year,household,person,census_family,role\n1977,99,1,,none")
        ),
        new("A folder in use", $"init @{Study} --example cohorts"),
        new("Not a download", "import @t.csv --out @out", Table("a,b\n1,2")),
        new(
            "An unknown relationship, which is only a warning",
            $"recode @{Roster} --out @out",
            Edit(Roster, "grandchild", "granchild"),
            Exit: 0
        ),
        new("No such file", "recode @missing.csv --out @out"),
        new("A missing column", $"parameters @{Roster} --out @out", Edit(Roster, ",sex,", ",s,")),
        new(
            "A region with no total",
            $"distribute @{Roster} --totals @t.csv --out @out",
            Table("region,families\nQC,10000")
        ),
        new("An exit before entry", "episodes @t.csv @u.csv --origin 15 --out @out", box =>
            box.Write("t.csv", "id,entry,exit,event_at\n1,30,20,").Write("u.csv", "id,at,variable,value")
        ),
        new(
            "An episode that ends before it starts",
            "life-table @t.csv --breaks 0:10:5 --out @out",
            Table("id,start,stop,event\n1,5,3,1")
        ),
        new("An unknown covariate", "hazard @spells.csv --covariates sibling --out @out", box => box.WithSpells()),
        new(
            "No events",
            "hazard @t.csv --covariates x --out @out",
            Table("id,start,stop,event,x\n1,0,3,0,1\n2,0,4,0,2")
        ),
        new(
            "More events than persons",
            "cohort @t.csv --out @out",
            Table("age,at_risk,events,disturbing_events\n15,100,120,0")
        ),
        new("A folder with no rates", $"status-table @{Study} --out @out"),
        new("A folder with no censuses", $"reconstruct @{Study} --out @out"),
        new("An unknown command", "estimat", Exit: BadUsage),
        new("An unknown model", "hazard @t.csv --model linear", Exit: BadUsage),
        new("A missing flag", "project @rates", Exit: BadUsage),
    ];

    [Fact]
    public Task Faults_read_as_approved() => Snapshot.Matches("faults", string.Join('\n', Mistakes.Select(Refusal)));

    private static string Refusal(Mistake mistake)
    {
        using var box = new Sandbox().WithExample(Study);
        mistake.Make?.Invoke(box);
        return $"# {mistake.Name}\n{box.Transcript(mistake.Command, mistake.Exit)}";
    }

    private static Action<Sandbox> Edit(string file, string old, string with) => box => box.Replace(file, old, with);

    private static Action<Sandbox> Table(string text) => box => box.Write("t.csv", text);

    private sealed record Mistake(string Name, string Command, Action<Sandbox>? Make = null, int Exit = 1);
}
