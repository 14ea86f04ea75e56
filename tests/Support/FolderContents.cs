namespace FamilyEstimates.Tests;

/// <summary>What a folder and its subfolders hold, as a "name: content" for each file, to compare as sets.</summary>
internal static class FolderContents
{
    public static HashSet<string> All(string folder) => Read(folder, _ => true);

    /// <summary>All but the hidden files and the notice.</summary>
    public static HashSet<string> Visible(string folder) =>
        Read(folder, name => !name.StartsWith('.') && !name.StartsWith("INCOMPLETE-", StringComparison.Ordinal));

    public static bool HasNotice(string folder) => Directory.EnumerateFiles(folder, "INCOMPLETE-*").Any();

    /// <summary>The folder has one run's files only, and all of them unless it says otherwise.</summary>
    public static void ShouldBeOfOneRun(string folder, HashSet<string> earlier, HashSet<string> later)
    {
        var found = Visible(folder);
        (found.IsSubsetOf(earlier) || found.IsSubsetOf(later)).Should().BeTrue("two runs are never mixed");
        (found.SetEquals(earlier) || found.SetEquals(later) || HasNotice(folder))
            .Should()
            .BeTrue("a set that is not whole has a notice");
    }

    private static HashSet<string> Read(string folder, Func<string, bool> isWanted) =>
        [
            .. Directory
                .GetFiles(folder, "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'))
                .Where(isWanted)
                .Select(name => $"{name}: {File.ReadAllText(Path.Combine(folder, name), System.Text.Encoding.Latin1)}"),
        ];
}
