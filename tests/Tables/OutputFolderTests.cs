using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Tests;

/// <summary>Fails or stops a commit at each of its steps. A copy of the folder at a step is what a kill there leaves.</summary>
public sealed class OutputFolderTests : IDisposable
{
    private static readonly string[] EarlierNames = ["a.csv", "release/a.csv", "b.csv", "gone.csv", "old/deep/c.csv"];
    private static readonly string[] LaterNames = ["added.csv", "a.csv", "release/a.csv", "new/d.csv", "b.csv"];
    private static readonly string[] UsersNames = ["notes.txt", "release/mine.txt", "input.csv"];
    private static readonly HashSet<string> Earlier = Set(EarlierNames, "earlier");
    private static readonly HashSet<string> Later = Set(LaterNames, "later");

    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Fact]
    public void A_commit_replaces_the_set_and_removes_an_emptied_subfolder()
    {
        var folder = WithEarlierRun("out");
        CommitLater(folder, () => { });

        FolderContents.All(folder).Should().BeEquivalentTo(Later);
        Directory.GetDirectories(folder).Select(Path.GetFileName).Should().BeEquivalentTo("release", "new");
    }

    [Fact]
    public void A_failure_at_any_step_leaves_the_earlier_run_or_does_not_matter()
    {
        var failures = 0;
        foreach (var failing in Enumerable.Range(0, CountSteps()))
        {
            var folder = WithEarlierRun($"out{failing}");
            var step = 0;
            var failure = Record.Exception(() => CommitLater(folder, () => FailIf(step++ == failing)));

            if (failure is null)
            {
                FolderContents.Visible(folder).Should().BeEquivalentTo(Later);
                continue;
            }

            failures++;
            FolderContents.All(folder).Should().BeEquivalentTo(Earlier);
            Directory.GetDirectories(folder).Select(Path.GetFileName).Should().BeEquivalentTo("release", "old");
        }

        failures.Should().BeGreaterThan(EarlierNames.Length + LaterNames.Length);
    }

    [Fact]
    public void A_disk_that_fails_for_good_at_any_step_mixes_nothing()
    {
        foreach (var failing in Enumerable.Range(0, CountSteps()))
        {
            var folder = WithEarlierRun($"out{failing}");
            var step = 0;
            _ = Record.Exception(() => CommitLater(folder, () => FailIf(step++ >= failing)));
            ShouldRecover(folder);
        }
    }

    [Fact]
    public void A_kill_at_any_step_of_a_commit_or_of_its_undoing_mixes_nothing()
    {
        var folder = WithEarlierRun("kept");
        List<string> kills = [];
        CommitLater(folder, () => kills.Add(Copy(folder)));

        folder = WithEarlierRun("undone");
        using (var output = StageLater(folder, () => kills.Add(Copy(folder))))
            output.Place(EarlierNames).Dispose();

        FolderContents.All(folder).Should().BeEquivalentTo(Earlier);
        kills.Count(FolderContents.HasNotice).Should().BeGreaterThan(3 * (EarlierNames.Length + LaterNames.Length));
        kills.ForEach(ShouldRecover);
    }

    [Fact]
    public void A_file_that_a_user_saves_after_a_kill_is_kept_and_so_is_the_earlier_one()
    {
        var folder = WithEarlierRun("out");
        List<string> kills = [];
        CommitLater(folder, () => kills.Add(Copy(folder)));
        var killed = kills.Last(copy => !File.Exists(Path.Combine(copy, "b.csv")));
        File.WriteAllText(Path.Combine(killed, "a.csv"), "edited");

        OutputFolder.Mend(killed);

        File.ReadAllText(Path.Combine(killed, "a.csv")).Should().Be("edited");
        File.ReadAllText(Directory.GetFiles(killed, "a.csv.before-*").Single()).Should().Be("earlier");
    }

    [Fact]
    public void A_study_is_made_whole_before_it_is_read()
    {
        box.WriteAll("s", Studies.TwoProvinces);
        List<string> kills = [];
        using (OutputFolder import = new(box["s"]) { BeforeStep = () => kills.Add(Copy(box["s"])) })
        {
            import.Write("census_families.csv", "not yet");
            import.Commit();
        }

        var killed = kills.Single(copy => !File.Exists(Path.Combine(copy, "census_families.csv")));
        box.Run("estimate", killed).Succeeds();
    }

    [Fact]
    public void A_journal_that_leads_out_of_the_folder_is_refused()
    {
        box.Write("out/.0123abcd.famest-journal", "..%2Felsewhere.csv ").Write("out/.0123abcd-0.famest-earlier", "x");

        FluentActions.Invoking(() => OutputFolder.Mend(box["out"])).Should().Throw<InvalidInputException>();
        Directory.GetFiles(box["out"]).Should().HaveCount(2);
    }

    [Fact]
    public void A_locked_output_is_named_and_leaves_the_first_recode_whole()
    {
        box.Write(
            "first.csv",
            $"{Studies.RosterHeader}\n1,1,QC,head,40,male,married,100\n1,2,QC,spouse,38,female,married,100"
        );
        box.Write(
            "second.csv",
            $"{Studies.RosterHeader}\n2,1,ON,head,30,female,divorced,100\n2,2,ON,child,4,male,single,100"
        );
        box.Run("recode @first.csv --out @out").Succeeds();
        var first = FolderContents.All(box["out"]);

        using (Lock("out/household_family.csv"))
            box.Run("recode @second.csv --out @out").Refuses("household_family.csv", "locked");

        FolderContents.All(box["out"]).Should().BeEquivalentTo(first);
    }

    [Fact]
    public void A_run_whose_output_is_read_only_is_not_stored()
    {
        box.WriteAll("s", Studies.TwoProvinces).Run("estimate @s").Succeeds();
        var first = FolderContents.All(box["s/out"]);
        box.Replace("s/census_families.csv", "10000", "15000");

        File.SetAttributes(box["s/out/report.html"], FileAttributes.ReadOnly);
        box.Run("estimate @s").Refuses("report.html").Error.Should().NotContain("Stored");
        File.SetAttributes(box["s/out/report.html"], FileAttributes.Normal);

        FolderContents.All(box["s/out"]).Should().BeEquivalentTo(first);
        new Store.RunLog(new(box["s"])).All().Should().ContainSingle();
    }

    private static HashSet<string> Set(string[] names, string content) =>
        [.. names.Select(name => $"{name}: {content}"), .. UsersNames.Select(name => $"{name}: mine")];

    private static void FailIf(bool isDue)
    {
        if (isDue)
            throw new IOException("The disk failed.");
    }

    private static OutputFolder StageLater(string folder, Action beforeStep)
    {
        OutputFolder output = new(folder, Path.Combine(folder, "input.csv")) { BeforeStep = beforeStep };
        foreach (var name in LaterNames)
            output.Write(name, "later");
        return output;
    }

    private static void CommitLater(string folder, Action beforeStep)
    {
        using var output = StageLater(folder, beforeStep);
        output.Commit([.. EarlierNames, "input.csv", "never/there.csv"]);
    }

    private static void ShouldRecover(string folder)
    {
        FolderContents.ShouldBeOfOneRun(folder, Earlier, Later);

        OutputFolder.Mend(folder);
        FolderContents.HasNotice(folder).Should().BeFalse();
        FolderContents.ShouldBeOfOneRun(folder, Earlier, Later);

        CommitLater(folder, () => { });
        FolderContents.All(folder).Should().BeEquivalentTo(Later);
    }

    private FileStream Lock(string name) => new(box[name], FileMode.Open, FileAccess.ReadWrite, FileShare.None);

    private int CountSteps()
    {
        var steps = 0;
        CommitLater(WithEarlierRun("counted"), () => steps++);
        return steps;
    }

    private string WithEarlierRun(string folder)
    {
        foreach (var name in EarlierNames)
            box.Write($"{folder}/{name}", "earlier"u8.ToArray());
        foreach (var name in UsersNames)
            box.Write($"{folder}/{name}", "mine"u8.ToArray());
        return box[folder];
    }

    private string Copy(string folder)
    {
        var copy = box[$"copy{Directory.GetDirectories(box.Root).Length}"];
        foreach (var path in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
        {
            var target = Path.Combine(copy, Path.GetRelativePath(folder, path));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            using (FileStream source = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite))
            using (var written = File.Create(target))
                source.CopyTo(written);
            File.SetLastWriteTimeUtc(target, File.GetLastWriteTimeUtc(path));
        }

        return copy;
    }
}
