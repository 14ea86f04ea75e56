using System.Security.Cryptography;
using System.Text;

namespace FamilyEstimates.Tables;

/// <summary>Two runs that finish together take turns, so that the folder never ends with files of both.</summary>
internal sealed class FolderTurn : IDisposable
{
    private readonly Mutex mutex;

    /// <summary>Waits for the turn, which the same thread must end.</summary>
    public FolderTurn(string folder)
    {
        var fullPath = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(FileNames.Key(fullPath)));
        mutex = new(
            $"famest-{Convert.ToHexString(hash)[..24]}",
            new NamedWaitHandleOptions { CurrentUserOnly = true, CurrentSessionOnly = false }
        );
        try
        {
            mutex.WaitOne();
        }
        catch (AbandonedMutexException)
        {
            // The run before was killed during its turn, and its journal says what to mend.
        }
    }

    public void Dispose()
    {
        mutex.ReleaseMutex();
        mutex.Dispose();
    }
}
