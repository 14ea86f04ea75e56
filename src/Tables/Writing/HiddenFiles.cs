namespace FamilyEstimates.Tables;

/// <summary>The working files of one run in an output folder.</summary>
internal sealed record HiddenFiles(string Folder, string Run)
{
    private const int RunLength = 8;
    private const string NewEnding = ".famest-partial";
    private const string EarlierEnding = ".famest-earlier";
    private const string JournalEnding = ".famest-journal";

    /// <summary>Lists the changes, from before the first until they are all kept or all undone.</summary>
    public string Journal => Path.Combine(Folder, $".{Run}{JournalEnding}");

    /// <summary>The one that is not hidden. It is there for as long as some outputs are missing.</summary>
    public string Notice => Path.Combine(Folder, $"INCOMPLETE-{Run}");

    public static HiddenFiles OfNewRun(string folder) => new(folder, Guid.NewGuid().ToString("N")[..RunLength]);

    public static List<HiddenFiles> WithJournal(string folder) =>
        [.. Find(folder, JournalEnding).Select(path => Owner(folder, path))];

    /// <summary>Removes what no journal needs. The new files of a run still going are locked, and stay.</summary>
    public static void RemoveLeftovers(string folder, Action<Action> attempt)
    {
        foreach (var path in Find(folder, EarlierEnding).Where(IsLeftOver))
            attempt(() => File.Delete(path));
        foreach (var path in Find(folder, NewEnding).Where(IsLeftOver))
            attempt(() => DeleteUnlessLocked(path));

        bool IsLeftOver(string path) => !File.Exists(Owner(folder, path).Journal);
    }

    public string New(int index) => Path.Combine(Folder, $".{Run}-{index}{NewEnding}");

    public string Earlier(int index) => Path.Combine(Folder, $".{Run}-{index}{EarlierEnding}");

    private static void DeleteUnlessLocked(string path) =>
        new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose).Dispose();

    private static HiddenFiles Owner(string folder, string path) =>
        new(folder, Path.GetFileName(path).Substring(1, RunLength));

    private static string[] Find(string folder, string ending)
    {
        EnumerationOptions withHidden = new() { AttributesToSkip = FileAttributes.None };
        var pattern = $".{new string('?', RunLength)}*{ending}";
        return Directory.Exists(folder) ? Directory.GetFiles(folder, pattern, withHidden) : [];
    }
}
