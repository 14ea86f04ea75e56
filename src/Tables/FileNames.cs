namespace FamilyEstimates.Tables;

/// <summary>How this system tells the names of files apart. Windows and macOS ignore their case.</summary>
internal static class FileNames
{
    public static bool Same(string first, string second) => Key(first) == Key(second);

    /// <summary>A text that all spellings of a name share.</summary>
    public static string Key(string name) => OperatingSystem.IsLinux() ? name : name.ToUpperInvariant();
}
