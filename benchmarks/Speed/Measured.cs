using System.Diagnostics;
using System.Globalization;

namespace FamilyEstimates.Benchmarks;

/// <summary>The wall time and peak memory of a whole process, on two cores. It needs Linux's taskset and GNU time.</summary>
internal sealed record Measured(double Seconds, double Megabytes)
{
    /// <summary>The median of some runs.</summary>
    public static Measured Of(int runs, params string[] command) => Enumerable.Range(0, runs).Select(_ => Once(command)).OrderBy(run => run.Seconds).ElementAt(runs / 2);

    private static Measured Once(string[] command)
    {
        // What an earlier step wrote must not be flushed on this one's time.
        using (var flush = Process.Start("sync")) flush.WaitForExit();
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(new ProcessStartInfo("taskset", ["-c", "0,1", "/usr/bin/time", "-f", "%M", .. command]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEnd());
        process.WaitForExit();
        return process.ExitCode == 0
            ? new(clock.Elapsed.TotalSeconds, double.Parse(errors.TrimEnd().Split('\n')[^1], CultureInfo.InvariantCulture) * 1024 / 1e6)
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed:\n{output.Result}{errors}");
    }
}
