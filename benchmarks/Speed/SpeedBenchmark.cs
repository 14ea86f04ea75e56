namespace FamilyEstimates.Benchmarks;

/// <summary>Times famest and R on the same files, checks that they agree, and prints the table of docs/performance.md.</summary>
internal sealed class SpeedBenchmark
{
    private static readonly int Runs = int.TryParse(
        Environment.GetEnvironmentVariable("FAMEST_BENCHMARK_RUNS"),
        out var runs
    )
        ? runs
        : 5;

    private readonly string folder = Path.GetFullPath(
        Environment.GetEnvironmentVariable("FAMEST_BENCHMARK_FOLDER") ?? "artifacts/benchmarks"
    );
    private readonly Inputs inputs;

    private readonly Builds builds;

    public SpeedBenchmark()
    {
        inputs = new(folder);
        builds = new(folder);
    }

    private string Famest => builds.Published;

    private string Out => Path.Combine(folder, "out");

    /// <summary>Runs the jobs that are named, or all of them.</summary>
    public void Run(string[] chosen)
    {
        (string Name, Action Job)[] jobs =
        [
            ("recode", () =>
                AgainstR("Recode 10 million persons", "recode", inputs.Roster(10_000_000), input => ["recode", input])
            ),
            ("persons", () =>
                AgainstR("The same with `--only persons`", "recode", inputs.Roster(10_000_000), input =>
                    ["recode", input, "--only", "persons"]
                )
            ),
            ("distribute", () =>
                AgainstR(
                    "Distribute 150,000 persons, 1,000 replicates",
                    "distribute",
                    inputs.Roster(150_000, 1000),
                    input => ["distribute", input, "--totals", inputs.Totals()]
                )
            ),
            ("cox", () => AgainstR("Cox model, 1 million episodes", "cox", inputs.Episodes(1_000_000), Cox)),
            ("tables", () =>
                AgainstR("30 family status tables", "tables", inputs.Rates(), input => ["status-table", input])
            ),
            ("census", () => Alone("Recode 40 million persons", Ours("recode", inputs.Roster(40_000_000)))),
            ("backtest", () => Alone("Backtest 3,000 regions over six censuses", Median(() => Backtest(3000)))),
            ("release", () => Alone("Protect 300 regions with three crossed tables", Median(() => Release(300)))),
            ("demo", () =>
                AgainstBuild(
                    "The annual run of version 1.0's demo",
                    builds.Released,
                    Famest,
                    "version 1.0",
                    builds.Released
                )
            ),
            ("installed", () =>
                AgainstBuild(
                    "The installed tool, on today's demo",
                    Famest,
                    builds.Installed,
                    "the published build",
                    Famest
                )
            ),
            ("scaling", Scaling),
        ];
        Console.WriteLine("| Job | famest | Against | Times as fast |\n|---|---|---|---|");
        foreach (var (_, job) in jobs.Where(job => chosen.Length == 0 || chosen.Contains(job.Name)))
            job();
    }

    private static string[] Cox(string episodes) => ["hazard", episodes, "--covariates", "union,x1,x2,x3"];

    /// <summary>The system may have dropped an input from memory during the other side's turn.</summary>
    private static void ReadThrough(string input)
    {
        if (!File.Exists(input))
            return;
        using var file = File.OpenRead(input);
        file.CopyTo(Stream.Null);
    }

    private static void Alone(string title, Measured ours) => Console.WriteLine($"| {title} | {ours} | | |");

    private static Measured Median(Func<Measured> run) => Measured.Median(Enumerable.Range(0, Runs).Select(_ => run()));

    private Measured Ours(params string[] args) => By(Famest, args);

    /// <summary>Removing an earlier run's files takes time that belongs to neither side, so each run starts with none.</summary>
    private Measured By(string famest, params string[] args)
    {
        if (Directory.Exists(Out))
            Directory.Delete(Out, recursive: true);
        return Measured.Of([famest, .. args, "--out", Out]);
    }

    /// <summary>The two sides take turns, so that a slow spell of the machine falls on both.</summary>
    private void AgainstR(string title, string job, string input, Func<string, string[]> command)
    {
        var turns = Enumerable.Range(0, Runs).Select(_ => (Ours: OurTurn(), Theirs: Theirs())).ToList();
        Measured.Of("Rscript", "benchmarks/Speed/agree.R", job, Out);
        var ours = Measured.Median(turns.Select(turn => turn.Ours));
        var theirs = Measured.Median(turns.Select(turn => turn.Theirs));
        Console.WriteLine($"| {title} | {ours} | R: {theirs} | {theirs.Seconds / ours.Seconds:F2} |");

        Measured OurTurn()
        {
            ReadThrough(input);
            return Ours(command(input));
        }

        Measured Theirs()
        {
            ReadThrough(input);
            if (job == "distribute")
                Measured.Of(Famest, "recode", input, "--out", Path.Combine(Out, "recoded"));
            return Measured.Of("Rscript", "benchmarks/Speed/peers.R", job, input, Out);
        }
    }

    private Measured Backtest(int regions)
    {
        var study = inputs.PublishedTotals(regions);
        File.Delete(Path.Combine(study, "famest.db"));
        return Ours("backtest", study);
    }

    private Measured Release(int regions)
    {
        var (roster, totals) = inputs.SmallRegions(regions);
        string[] crossings = ["--by", "family_type,size", "--by", "family_type,head_age", "--by", "children,head_age"];
        var measured = Ours(["distribute", roster, "--totals", totals, .. crossings]);
        if (!File.Exists(Path.Combine(Out, "release", "families.csv")))
            throw new InvalidOperationException("The release was withheld.");
        return measured;
    }

    /// <summary>The annual run of one build's demo study, each time with a new store, by two builds in turn.</summary>
    private void AgainstBuild(string title, string ofStudy, string ours, string theirName, string theirs)
    {
        var study = Path.Combine(folder, "demo");
        if (Directory.Exists(study))
            Directory.Delete(study, recursive: true);
        Measured.Of(ofStudy, "init", study);
        var turns = Enumerable.Range(0, Runs).Select(_ => (Ours: Estimate(ours), Theirs: Estimate(theirs))).ToList();
        var ourTime = Measured.Median(turns.Select(turn => turn.Ours));
        var theirTime = Measured.Median(turns.Select(turn => turn.Theirs));
        Console.WriteLine(
            $"| {title} | {ourTime} | {theirName}: {theirTime} | {theirTime.Seconds / ourTime.Seconds:F2} |"
        );

        Measured Estimate(string famest)
        {
            File.Delete(Path.Combine(study, "famest.db"));
            return By(famest, "estimate", study);
        }
    }

    private void Scaling()
    {
        Console.WriteLine("\n| Input | Time | Ten times the input | Ratio |\n|---|---|---|---|");
        Tenfold("A roster of 1 million persons", size => Ours("recode", inputs.Roster(1_000_000 * size)));
        Tenfold("1 million episodes", size => Ours(Cox(inputs.Episodes(1_000_000 * size))));
        Tenfold("A study of 500 regions", size => Ours("estimate", inputs.Study(500 * size)));
        Tenfold("A backtest of 3,000 regions", size => Backtest(3000 * size));

        void Tenfold(string title, Func<int, Measured> run)
        {
            var small = Median(() => run(1));
            var large = Median(() => run(10));
            Console.WriteLine(
                $"| {title} | {small.Seconds:F2} s | {large.Seconds:F2} s | {large.Seconds / small.Seconds:F1} |"
            );
        }
    }
}
