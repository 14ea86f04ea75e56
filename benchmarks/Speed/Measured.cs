using System.Diagnostics;
using System.Globalization;

namespace FamilyEstimates.Benchmarks;

/// <summary>The wall time and peak memory of a whole process, on two cores. It needs Linux's taskset and GNU time.</summary>
internal sealed record Measured(double Seconds, double Megabytes)
{
    public static Measured Median(IEnumerable<Measured> runs)
    {
        var sorted = runs.OrderBy(run => run.Seconds).ToList();
        return sorted[sorted.Count / 2];
    }

    public override string ToString() => $"{Seconds:F2} s, {Megabytes:N0} MB";

    public static Measured Of(params string[] command)
    {
        // What an earlier step wrote must not be flushed on this one's time.
        using (var flush = Process.Start("sync"))
            flush.WaitForExit();
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo("taskset", ["-c", "0,1", "/usr/bin/time", "-f", "%M", .. command])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? new(
                clock.Elapsed.TotalSeconds,
                double.Parse(errors.TrimEnd().Split('\n')[^1], CultureInfo.InvariantCulture) * 1024 / 1e6
            )
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed:\n{output.Result}{errors}");
    }
}
