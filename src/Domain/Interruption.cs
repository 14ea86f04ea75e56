namespace FamilyEstimates.Domain;

/// <summary>
/// Lets a program end at any moment with nothing half done. A computation is simply abandoned. A change that must be
/// whole is waited for, and work in hand says how it is cleared away.
/// </summary>
internal static class Interruption
{
    private static readonly object Gate = new();
    private static readonly List<Action> Clearings = [];
    private static int changesUnderWay;
    private static bool isStopping;

    /// <summary>Whether anything has been saved for good since the program started.</summary>
    public static bool HasSaved { get; private set; }

    public static void NoteSaved() => HasSaved = true;

    /// <summary>Puts off a stop until it is disposed of. Once the program is stopping, it never returns.</summary>
    public static IDisposable Defer()
    {
        lock (Gate)
        {
            while (isStopping && changesUnderWay == 0)
                Monitor.Wait(Gate);
            changesUnderWay++;
        }

        return new Scope(() => changesUnderWay--);
    }

    /// <summary>Names what a stop must do, from another thread, until this is disposed of.</summary>
    public static IDisposable OnStop(Action clearAway)
    {
        lock (Gate)
            Clearings.Add(clearAway);
        return new Scope(() => Clearings.Remove(clearAway));
    }

    /// <summary>Waits for the changes under way, and clears away the rest. The program must then exit.</summary>
    public static void Stop()
    {
        lock (Gate)
        {
            isStopping = true;
            while (changesUnderWay > 0)
                Monitor.Wait(Gate);
            foreach (var clearAway in Enumerable.Reverse(Clearings))
                clearAway();
        }
    }

    private sealed class Scope(Action end) : IDisposable
    {
        private bool hasEnded;

        public void Dispose()
        {
            lock (Gate)
            {
                if (!hasEnded)
                    end();
                hasEnded = true;
                Monitor.PulseAll(Gate);
            }
        }
    }
}
