namespace FamilyEstimates.Tests;

public sealed class EpisodeColumnTests : IDisposable
{
    private const string Silence = "^$";
    private const string Coded = "time,status,x\n1,2,1\n2,2,0\n3,1,1\n4,0,0";

    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    // coxph(Surv(entry, stop, event) ~ x) gives 0.9172267, and -0.9937 without the entry.
    [Theory]
    [InlineData("id,entry,stop,event", "", "entry is read as the time of entry")]
    [InlineData("id,tstart,stop,event", "", "tstart is read as the time of entry")]
    [InlineData("id,tstart,tstop,status", "", "status is read as the event")]
    [InlineData("id,tstart,time,status", "", "time is read as the end")]
    [InlineData("id,entry,exit,event", "", "exit is read as the end")]
    [InlineData("who,from,to,died", "--id who --entry from --time to --event died", Silence)]
    public void Late_entry_is_read_under_its_usual_names_or_a_flag(string header, string flags, string told)
    {
        var table = EpisodeCases.Read("late_entry").With("id,entry,stop,event", header);

        var outcome = box.Hazard(table, $"--covariates x {flags}").Succeeds();

        box.Estimate("x").Should().BeApproximately(0.9172267, 1e-6);
        outcome.Warnings.Should().MatchRegex(told);
    }

    [Theory]
    [InlineData("entry", "--entry none", Silence)]
    [InlineData("entry_age", "", "entry_age is not used, and everyone enters at 0")]
    public void Everyone_enters_at_zero_only_when_asked_or_told(string column, string flags, string told)
    {
        var outcome = box.Hazard(EpisodeCases.Read("late_entry").With("entry", column), $"--covariates x {flags}")
            .Succeeds();

        box.Estimate("x").Should().BeApproximately(-0.9937, 1e-4);
        outcome.Warnings.Should().MatchRegex(told);
    }

    [Theory]
    [InlineData("1,3,1\n2,6,0", 6, "is read as the time of entry")]
    [InlineData("1990,3,1\n1991,6,0", 9, "Everyone enters at 0")]
    [InlineData("1990-01-01,3,1\n1991-01-01,6,0", 9, "Everyone enters at 0")]
    public void A_life_table_takes_an_entry_that_counts_time_as_the_stop_does(string rows, double exposure, string told)
    {
        box.LifeTable($"entry,stop,event\n{rows}", "--breaks 0,10").Succeeds().Error.Should().Contain(told);

        box.Table("o/life_table.csv").Single().Number("exposure").Should().Be(exposure);
    }

    [Fact]
    public void A_file_saved_by_R_is_read_as_it_is()
    {
        box.Hazard(EpisodeCases.Read("saved_by_r"), "--covariates age").Succeeds();

        box.Estimate("age").Should().BeApproximately(0.01608857, 1e-7);
    }

    [Theory]
    [InlineData(Coded, "", "--event-value")]
    [InlineData(Coded, "--event-value 3", "no row with 3")]
    [InlineData("time,status\n1,2\n2,NA", "--event-value 2", "a missing value is not a censoring")]
    [InlineData("entry,time,status\n1,2,1", "", "may be an end or a duration")]
    [InlineData("exit,time,status\n1,2,1", "", "both exit and time")]
    [InlineData("futime,event\n1,1", "", "--time names another")]
    [InlineData("tstart,tstop,status\n0,1,1\n0,1,1\n3,2,1", "", "line 4, column tstop")]
    public void What_could_be_read_two_ways_is_refused_first(string table, string flags, string cause)
    {
        box.Hazard(table, flags).Refuses(cause).Error.Split('\n')[0].Should().Contain(cause);
        box.LifeTable(table, $"--breaks 0,5 {flags}").Refuses(cause);
    }

    [Theory]
    [InlineData("2", 2, "the values 0, 1 are all read as censored")]
    [InlineData("1,2.0", 3, "time is read as the end")]
    [InlineData("2,7", 2, "no row has \"7\"")]
    public void The_named_values_mark_the_event(string values, double events, string told)
    {
        box.LifeTable(Coded, $"--breaks 0,5 --event-value {values}").Succeeds().Error.Should().Contain(told);

        box.Table("o/life_table.csv").Single().Number("events").Should().Be(events);
    }

    [Fact]
    public void A_status_that_makes_groups_is_not_the_event() =>
        box.LifeTable("stop,status\n1,1\n2,0", "--breaks 0,5 --by status").Refuses("--event names another");

    [Theory]
    [InlineData("stop,event,poids\n1,1,2", "", "poids is not used, and the results are unweighted")]
    [InlineData("stop,event,replicate_1\n1,1,2", "", "replicate weights from replicate_1 on are not used")]
    [InlineData("stop,event,subject\n1,1,2", "", "add --id subject")]
    [InlineData("age,events,exposure,weight\n0,1,20,2", "", "weight is not used")]
    [InlineData("age,events,exposure\n0,1,20", "--entry a", "--entry has no effect")]
    [InlineData("stop,event\n2005,1\n2020,0", "", "looks like a calendar year")]
    public void What_is_given_and_not_used_is_named_by_both_commands(string table, string flags, string told)
    {
        box.Hazard(table, $"--model exponential {flags}").Succeeds().Error.Should().Contain(told);
        box.LifeTable(table, $"--breaks 0,3000 {flags}").Succeeds().Error.Should().Contain(told);
    }

    [Theory]
    [InlineData("--ties", "efron")]
    [InlineData("--replicate-scale", "1")]
    [InlineData("--factor", "x")]
    public void A_flag_with_no_effect_on_a_model_is_named(string flag, string value) =>
        box.Hazard("stop,event,x\n1,1,2", $"--model exponential {flag} {value}")
            .Succeeds()
            .Error.Should()
            .Contain($"{flag} has no effect");
}
