using System.Diagnostics;

namespace FamilyEstimates.Tests;

public sealed class WarmStartTests
{
    /// <summary>The runtime's other collector, which some systems use, cannot set much memory aside.</summary>
    private static string CollectorBySegments =>
        OperatingSystem.IsWindows() ? "clrgc.dll"
        : OperatingSystem.IsMacOS() ? "libclrgc.dylib"
        : "libclrgc.so";

    [Fact]
    public async Task An_estimate_starts_under_either_collector()
    {
        string[] command = [Path.Combine(AppContext.BaseDirectory, "famest.dll"), "estimate", "--help"];
        ProcessStartInfo start = new("dotnet", command) { RedirectStandardOutput = true };
        start.Environment["DOTNET_GCName"] = CollectorBySegments;

        using var run = Process.Start(start)!;
        var said = await run.StandardOutput.ReadToEndAsync();
        await run.WaitForExitAsync();

        run.ExitCode.Should().Be(0);
        said.Should().Contain("famest estimate <STUDY>");
    }
}
