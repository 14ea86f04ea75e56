namespace FamilyEstimates.Benchmarks;

/// <summary>Times famest and R on the same files, checks that they agree, and prints the table of docs/performance.md.</summary>
internal sealed class SpeedBenchmark
{
    private const int Runs = 3;

    private readonly string folder = Path.GetFullPath(Environment.GetEnvironmentVariable("FAMEST_BENCHMARK_FOLDER") ?? "artifacts/benchmarks");
    private readonly Inputs inputs;

    public SpeedBenchmark() => inputs = new(folder);

    private string Famest => Path.Combine(folder, "famest", "famest");

    private string Out => Path.Combine(folder, "out");

    /// <summary>Runs the jobs that are named, or all of them.</summary>
    public void Run(string[] chosen)
    {
        Measured.Of(1, "dotnet", "publish", "src/Cli", "-c", "Release", "-o", Path.GetDirectoryName(Famest)!, "--disable-build-servers");
        (string Name, Action Job)[] jobs =
        [
            ("recode", () => AgainstR("Recode 10 million persons", "recode", inputs.Roster(10_000_000), input => ["recode", input])),
            ("distribute", () => AgainstR("Distribute 150,000 persons, 1,000 replicates", "distribute", inputs.Roster(150_000, 1000), input => ["distribute", input, "--totals", inputs.Totals()])),
            ("cox", () => AgainstR("Cox model, 1 million episodes", "cox", inputs.Episodes(1_000_000), Cox)),
            ("tables", () => AgainstR("30 family status tables", "tables", inputs.Rates(), input => ["status-table", input])),
            ("census", () => Alone("Recode 40 million persons", Ours(1, "recode", inputs.Roster(40_000_000)))),
            ("demo", Demo),
            ("scaling", Scaling),
        ];
        Console.WriteLine("| Job | famest | R | R / famest |\n|---|---|---|---|");
        foreach (var (_, job) in jobs.Where(job => chosen.Length == 0 || chosen.Contains(job.Name))) job();
    }

    private static string[] Cox(string episodes) => ["hazard", episodes, "--covariates", "union,x1,x2,x3"];

    private static void Alone(string title, Measured ours) => Console.WriteLine($"| {title} | {ours.Seconds:F2} s, {ours.Megabytes:F0} MB | | |");

    private Measured Ours(int runs, params string[] args) => Measured.Of(runs, [Famest, .. args, "--out", Out]);

    private void AgainstR(string title, string job, string input, Func<string, string[]> command)
    {
        var ours = Ours(Runs, command(input));
        if (job == "distribute") Measured.Of(1, Famest, "recode", input, "--out", Path.Combine(Out, "recoded"));
        var theirs = Measured.Of(1, "Rscript", "benchmarks/Speed/peers.R", job, input, Out);
        Measured.Of(1, "Rscript", "benchmarks/Speed/agree.R", job, Out);
        Console.WriteLine($"| {title} | {ours.Seconds:F2} s, {ours.Megabytes:F0} MB | {theirs.Seconds:F2} s, {theirs.Megabytes:F0} MB | {theirs.Seconds / ours.Seconds:F1} |");
    }

    private void Demo()
    {
        var study = Path.Combine(folder, "demo");
        if (!Directory.Exists(study)) Measured.Of(1, Famest, "init", study);
        Alone("The demo's annual run, with a new store", Enumerable.Range(0, Runs).Select(_ =>
        {
            File.Delete(Path.Combine(study, "famest.db"));
            return Ours(1, "estimate", study);
        }).OrderBy(run => run.Seconds).ElementAt(Runs / 2));
    }

    private void Scaling()
    {
        Console.WriteLine("\n| Input | Time | Ten times the input | Ratio |\n|---|---|---|---|");
        Tenfold("A roster of 1 million persons", size => ["recode", inputs.Roster(1_000_000 * size)]);
        Tenfold("1 million episodes", size => Cox(inputs.Episodes(1_000_000 * size)));
        Tenfold("A study of 500 regions", size => ["estimate", inputs.Study(500 * size)]);

        void Tenfold(string title, Func<int, string[]> command)
        {
            var (small, large) = (Ours(1, command(1)), Ours(1, command(10)));
            Console.WriteLine($"| {title} | {small.Seconds:F2} s | {large.Seconds:F2} s | {large.Seconds / small.Seconds:F1} |");
        }
    }
}
