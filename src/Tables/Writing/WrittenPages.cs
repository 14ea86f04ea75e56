using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace FamilyEstimates.Tables;

/// <summary>What has been written of a large file, which the system holds in memory.</summary>
internal static class WrittenPages
{
    private const int NotNeededAgain = 4;

    /// <summary>
    /// Sends them to the disk. Linux is then told that it may use their memory again, or it would fill all it has with a
    /// census. That is only advice, so its failure does not matter.
    /// </summary>
    public static void Release(SafeFileHandle file)
    {
        RandomAccess.FlushToDisk(file);
        if (OperatingSystem.IsLinux() && Environment.Is64BitProcess)
            _ = Advise(file, offset: 0, length: 0, NotNeededAgain);
    }

    [DllImport("libc", EntryPoint = "posix_fadvise")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Advise(SafeFileHandle file, long offset, long length, int advice);
}
