namespace FamilyEstimates.Tests;

public sealed class EpisodesCommandTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Fact]
    public void The_published_episodes_are_reproduced_exactly()
    {
        box.Run("init @x --example first-births").Succeeds();
        box.Run("episodes @x/persons.csv @x/changes.csv --origin 15 --out @out --lang fr").Succeeds();
        box.Text("out/episodes.csv")
            .Should()
            .Be(
                box.Text("x/published_episodes.csv")
                    .Replace(".0,", ",", StringComparison.Ordinal)
                    .ReplaceLineEndings("\n")
            );
        box.Text("out/report.html").Should().ContainAll("Lignes lues", "<svg");
    }

    [Fact]
    public void Gaps_late_entry_and_until_bound_the_episodes_and_unknown_values_are_missing()
    {
        Run(
                "id,entry,exit,event_at,union,z\n1,17,20,45,single,-1.5\n1,22,50,45,single,-1.5\n2,20,30,18,single,0",
                "1,16,union,married\n1,21,job,1\n1,30,job,",
                "--until 40"
            )
            .Succeeds()
            .Out.Should()
            .Contain("1 row(s) not used: the event came at or before entry");
        Lines()
            .Should()
            .Equal(
                "id,start,stop,event,union,z,job",
                "1,2,5,0,married,-1.5,",
                "1,7,15,0,married,-1.5,1",
                "1,15,25,0,married,-1.5,"
            );
    }

    [Fact]
    public void Time_in_a_state_and_the_path_so_far_are_covariates()
    {
        Run("id,entry,exit,event_at,u\n1,15,40,26,s", "1,20.1,u,c\n1,24,u,m\n1,26,u,s", "--since u=3 --path u")
            .Succeeds();
        Lines()
            .Should()
            .Equal(
                "id,start,stop,event,u,u_duration,u_duration_group,u_by_duration,u_path",
                "1,0,5.1,0,s,,,s,s",
                "1,5.1,8.1,0,c,0,0-3,c:0-3,s>c",
                "1,8.1,9,0,c,3,3+,c:3+,s>c",
                "1,9,11,1,m,0,0-3,m:0-3,s>c>m"
            );
    }

    [Fact]
    public void Dates_become_ages_that_are_whole_on_birthdays()
    {
        Run("id,birth_date,entry,exit,event_at\n1,1980-03-01,,2010-01-01,2005-03-01", "1,2000-03-01,u,m").Succeeds();
        Lines().Skip(1).Should().Equal("1,0,5,0,1980-03-01,", "1,5,10,1,1980-03-01,m");
    }

    [Fact]
    public void A_change_can_be_a_recurring_event()
    {
        Run("id,entry,exit,event_at,parity\n1,15,30,,0", "1,20,parity,1\n1,25,parity,2", "--event parity").Succeeds();
        Lines().Skip(1).Should().Equal("1,0,5,1,0", "1,5,10,1,1", "1,10,15,0,2");
    }

    [Theory]
    [InlineData("1,15,30,\n1,25,40,", "", "line 3, column entry", "overlaps the one on line 2")]
    [InlineData("1,30,20,", "", "line 2, column exit", "before the entry")]
    [InlineData("1,20,20,20", "", "column event_at", "entry = exit")]
    [InlineData("1,15,soon,", "", "\"soon\"", "an age, or a date")]
    [InlineData("1,15,2001-01-01,", "", "column exit", "birth_date")]
    [InlineData("1,15,30,", "9,20,u,a", "changes.csv, line 2, column id", "\"9\"")]
    [InlineData("1,15,30,", "1,20,u,a\n1,20,u,b", "line 3, column value", "line 2")]
    [InlineData("1,15,30,", "1,20,stop,a", "column stop", "a name of its own")]
    [InlineData("1,5,10,", "", "persons.csv", "nobody at risk")]
    public void Contradictory_biographies_are_refused(string persons, string changes, string where, string what) =>
        Run("id,entry,exit,event_at\n" + persons, changes).Refuses(where, what);

    private Outcome Run(string persons, string changes, string flags = "") =>
        box.Write("persons.csv", persons)
            .Write("changes.csv", "id,at,variable,value\n" + changes)
            .Run($"episodes @persons.csv @changes.csv --origin 15 --out @out {flags}");

    private string[] Lines() => File.ReadAllLines(box["out/episodes.csv"]);
}
