using System.Runtime.InteropServices;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Cli;

/// <summary>Ends the program, with nothing half written, on Ctrl+C, a request to end, or the closing of its window.</summary>
internal sealed class StopSignals : IDisposable
{
    private const int Interrupted = 130;

    private readonly Terminal terminal;
    private readonly PosixSignalRegistration[] registrations;
    private int received;

    public StopSignals(Terminal terminal)
    {
        this.terminal = terminal;
        PosixSignal[] signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];
        registrations = Array.ConvertAll(signals, signal => PosixSignalRegistration.Create(signal, Stop));
    }

    /// <summary>A stop that has begun gives the exit code. One that comes from now on is too late.</summary>
    public void Dispose()
    {
        _ = Interruption.Defer();
        foreach (var registration in registrations)
            registration.Dispose();
    }

    private void Stop(PosixSignalContext context)
    {
        if (terminal.IsServing && context.Signal != PosixSignal.SIGHUP)
            return;

        // A second Ctrl+C ends the program at once, since the first may be waiting for a store that is in use.
        if (Interlocked.Increment(ref received) > 1)
        {
            context.Cancel = context.Signal != PosixSignal.SIGINT;
            return;
        }

        context.Cancel = true;
        try
        {
            Interruption.Stop();
            terminal.LastWords(
                Interruption.HasSaved ? Messages.Terminal.InterruptedAfterSaving : Messages.Terminal.Interrupted
            );
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The window or the disk is gone. The next run in the folder clears away what is left.
        }

        Environment.Exit(Interrupted);
    }
}
