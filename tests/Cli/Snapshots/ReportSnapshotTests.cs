namespace FamilyEstimates.Tests;

/// <summary>Each kind of run as a user meets it: the terminal, the files written, and the report. <see cref="Snapshot"/> says how to approve.</summary>
public sealed class ReportSnapshotTests : IDisposable
{
    private const string Roster = "@two-provinces/survey/1977.csv";

    private static readonly Dictionary<string, Sample> Samples = new()
    {
        ["estimate-components"] = new(Example("two-provinces"), "estimate @two-provinces"),
        ["estimate-combined"] = new(SnapshotInputs.WithCombinedStudy, "estimate @combined"),
        ["backtest-components"] = new(Example("canada-1971-1976"), "backtest @canada-1971-1976"),
        ["backtest-combined"] = new(SnapshotInputs.WithCombinedStudy, "backtest @combined"),
        ["backtest-estimates"] = new(SnapshotInputs.WithClosure, "backtest --estimates @closure.csv"),
        ["compare"] = new(SnapshotInputs.WithTwoRuns, "compare @two-provinces 1 2"),
        ["recode"] = new(Example("two-provinces"), $"recode {Roster}"),
        ["distribute"] = new(
            Example("two-provinces"),
            $"distribute {Roster} --totals @two-provinces/census_families.csv --by family_type,size"
        ),
        ["episodes"] = new(
            Example("first-births"),
            "episodes @first-births/persons.csv @first-births/changes.csv --origin 15"
        ),
        ["life-table"] = new(SnapshotInputs.WithSpells, "life-table @spells.csv --breaks 0:20:5 --by union"),
        ["hazard-cox"] = new(SnapshotInputs.WithSpells, "hazard @spells.csv --covariates siblings,union"),
        ["hazard-weibull"] = new(SnapshotInputs.WithSpells, "hazard @spells.csv --covariates union --model weibull"),
        ["cohort"] = new(Example("cohorts"), "cohort @cohorts/cohort_widower_remarriage.csv"),
        ["status-table"] = new(SnapshotInputs.WithRates, "status-table @rates"),
        ["project"] = new(SnapshotInputs.WithRates, "project @rates --to 2015 --child-age-groups 0,3"),
        ["reconstruct"] = new(Example("family-chain"), "reconstruct @family-chain/observed"),
    };

    private readonly Sandbox box = new();

    public static IEnumerable<object[]> Reports =>
        Samples.Keys.SelectMany(name => new object[][] { [name, "en"], [name, "fr"] });

    [Theory]
    [MemberData(nameof(Reports))]
    public Task A_run_and_its_report_read_as_approved(string name, string language)
    {
        var sample = Samples[name];
        sample.Prepare(box);

        var terminal = box.Transcript($"{sample.Command} --lang {language} --out @out");

        var files = Directory.GetFiles(box["out"]).Select(Path.GetFileName).Order(StringComparer.Ordinal);
        var report = box.Scrub(ReadableText.OfPage(box.Text("out/report.html")));
        return Snapshot.Matches($"{name}.{language}", $"{terminal}\nFiles: {string.Join(", ", files)}\n\n{report}");
    }

    [Theory]
    [InlineData("en")]
    [InlineData("fr")]
    public Task The_workbook_reads_as_approved(string language)
    {
        box.WithExample("two-provinces").Run($"estimate @two-provinces --lang {language} --out @out").Succeeds();

        return Snapshot.Matches($"workbook.{language}", box.Scrub(ReadableText.OfWorkbook(box["out/estimates.xlsx"])));
    }

    [Fact]
    public Task The_commands_that_write_no_report_speak_as_approved()
    {
        box.WithTwoRuns().WithDownloads();
        string[] commands =
        [
            "init @new-study --example canada-1971-1976",
            "check @new-study",
            "runs @two-provinces",
            "runs @two-provinces 1",
            "review export @two-provinces @cases.csv",
            "review import @two-provinces @cases.csv",
            $"parameters {Roster} --out @parameters",
            "import @profile.csv --out @imported",
            "import @17100005.csv --out @imported",
        ];

        return Snapshot.Matches(
            "other-commands",
            string.Join('\n', commands.Select(command => box.Transcript(command)))
        );
    }

    public void Dispose() => box.Dispose();

    private static Func<Sandbox, Sandbox> Example(string name) => box => box.WithExample(name);

    private sealed record Sample(Func<Sandbox, Sandbox> Prepare, string Command);
}
