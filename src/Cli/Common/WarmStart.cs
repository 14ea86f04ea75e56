namespace FamilyEstimates.Cli;

/// <summary>Readies the runtime for a command, before its flags are read. It changes no result.</summary>
internal static class WarmStart
{
    /// <summary>About what the annual run of ten regions and ten surveys allocates in all.</summary>
    private const long Headroom = 320L << 20;

    private const long OfItForLargeObjects = 16L << 20;

    public static void For(string? command)
    {
        if (command is "estimate" or "demo")
            PutOffCollecting();
        Rehearsal.Start(Rehearsal.Of(command));
    }

    /// <summary>
    /// A run keeps most of what it reads, so an early collection stops every core and frees little. Past the headroom, the
    /// runtime collects as usual.
    /// </summary>
    private static void PutOffCollecting()
    {
        var hasMemoryToSpare =
            Environment.Is64BitProcess && GC.GetGCMemoryInfo().TotalAvailableMemoryBytes > 8 * Headroom;
        try
        {
            if (hasMemoryToSpare)
                GC.TryStartNoGCRegion(Headroom, OfItForLargeObjects);
        }
        catch (ArgumentOutOfRangeException)
        {
            // The collector of some systems cannot set so much aside, and collects as usual from the start.
        }
    }
}
