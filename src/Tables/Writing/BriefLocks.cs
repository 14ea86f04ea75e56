namespace FamilyEstimates.Tables;

/// <summary>On Windows, a virus scanner or an indexer opens each new file for a moment, which stops its renaming.</summary>
internal static class BriefLocks
{
    /// <summary>The result of ERROR_SHARING_VIOLATION, which no other system gives.</summary>
    public const int InUse = unchecked((int)0x80070020);

    private const int MostTries = 20;
    private const int PauseMilliseconds = 50;

    /// <summary>Makes a change to a file, and tries again for a second while another program has it open.</summary>
    public static void Outwait(Action change)
    {
        for (var tries = 1; ; tries++)
        {
            try
            {
                change();
                return;
            }
            catch (IOException failure) when (failure.HResult == InUse && tries < MostTries)
            {
                Thread.Sleep(PauseMilliseconds);
            }
        }
    }
}
