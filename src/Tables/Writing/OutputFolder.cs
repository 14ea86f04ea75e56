using System.Text;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>
/// Writes a run's files under hidden names, and gives them their own only when all are whole and on disk. A run that
/// fails leaves the earlier outputs as they were, and one that is killed never leaves files of two runs.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private const int FlushEveryMilliseconds = 300;

    /// <summary>Locked against other runs. Windows deletes an open file, as an interruption must, only if it allows it.</summary>
    private static readonly FileShare Locked = OperatingSystem.IsWindows() ? FileShare.Delete : FileShare.None;

    private readonly OrderedDictionary<string, FileStream> staged = [];
    private readonly HiddenFiles hidden;
    private readonly string[] inputs;
    private readonly bool isNew;
    private readonly IDisposable clearing;
    private int stagedInAll;
    private Task flushing = Task.CompletedTask;
    private long flushedAt = Environment.TickCount64;

    /// <param name="path">The folder, which is made if need be.</param>
    /// <param name="inputs">Files that the run reads, which it must never replace.</param>
    public OutputFolder(string path, params IEnumerable<string?> inputs)
    {
        Folder = path;
        hidden = HiddenFiles.OfNewRun(path);
        this.inputs = [.. inputs.OfType<string>().Select(Path.GetFullPath)];
        isNew = !Directory.Exists(path);
        if (File.Exists(path))
            throw Refusal(path, Messages.File.AFile, Messages.File.OutputFolder);
        Mend(path);
        clearing = Interruption.OnStop(ClearAway);
    }

    public string Folder { get; }

    public IEnumerable<string> Names => staged.Keys;

    /// <summary>Called before each change that a commit makes to the folder, where a test fails it or looks.</summary>
    public Action? BeforeStep { get; init; }

    /// <summary>
    /// Makes a folder whole again if a run was killed while replacing its files. It comes before reading a folder that
    /// famest also writes to.
    /// </summary>
    public static void Mend(string path) => Replacement.Mend(path);

    /// <summary>Whether a name is that of a file in the folder, or in a subfolder.</summary>
    public static bool StaysInside(string name) =>
        name.Length > 0 && !Path.IsPathRooted(name) && !name.Split('/', '\\').Contains("..");

    public string PathOf(string name) => Path.Combine(Folder, name);

    /// <summary>The stream of an output, emptied. The folder closes it.</summary>
    public Stream Create(string name)
    {
        var path = PathOf(name);
        if (!StaysInside(name))
            throw Refusal(path, Messages.File.OutsideOutputFolder, Messages.File.OutputFolder);
        if (IsInput(name))
            throw Refusal(path, Messages.File.InputWouldBeReplaced, Messages.File.AnotherOutputFolder);
        if (Directory.Exists(path))
            throw Refusal(path, Messages.File.Folder, Messages.File.RoomForOutput);

        if (!staged.TryGetValue(name, out var stream))
        {
            stream = Stage(path);
            staged[name] = stream;
        }

        stream.SetLength(0);
        return stream;
    }

    public void Write(string name, ReadOnlySpan<byte> content) => Create(name).Write(content);

    public void Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public void WriteTable(string name, string header, Action<TableWriter> rows)
    {
        using TableWriter table = new(Create(name));
        table.Row(header.Split(','));
        rows(table);
    }

    public void WriteTable<T>(string name, string header, IEnumerable<T> rows, Func<T, object?[]> cells) =>
        WriteTable(name, header, table =>
        {
            foreach (var row in rows)
                table.Row(cells(row));
        });

    /// <summary>
    /// Sends what has been written to the disk while work goes on, so that a large run does not wait for all of it at
    /// the end.
    /// </summary>
    public void FlushMeanwhile()
    {
        if (!flushing.IsCompleted || Environment.TickCount64 - flushedAt < FlushEveryMilliseconds)
            return;
        flushing.GetAwaiter().GetResult();
        var handles = staged.Values.Select(stream => stream.SafeFileHandle).ToList();
        flushing = Task.Factory.StartNew(() => handles.ForEach(WrittenPages.Release), TaskCreationOptions.LongRunning);
        flushedAt = Environment.TickCount64;
    }

    /// <summary>What has been written so far, once it is safely on disk.</summary>
    public Dictionary<string, byte[]> Contents() => staged.ToDictionary(file => file.Key, file => ReadBack(file.Value));

    /// <summary>
    /// Puts the files in place, and removes outputs of these other names, which an earlier run may have left.
    /// </summary>
    public void Commit(params IEnumerable<string> outdated)
    {
        using var replacement = Place(outdated);
        replacement.Keep();
    }

    /// <summary>
    /// A commit that stands only if something else succeeds too: it is undone unless the caller then keeps it.
    /// </summary>
    public Replacement Place(params IEnumerable<string> outdated)
    {
        flushing.GetAwaiter().GetResult();
        foreach (var stream in staged.Values)
            stream.Flush(flushToDisk: true);
        using var whole = Interruption.Defer();
        Directory.CreateDirectory(Folder);
        Replacement replacement = new(hidden, BeforeStep);
        try
        {
            Mend(Folder);
            foreach (var stream in staged.Values)
                stream.Dispose();
            replacement.Make(Changes(outdated));
            staged.Clear();
            return replacement;
        }
        catch
        {
            replacement.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        using var whole = Interruption.Defer();
        foreach (var stream in staged.Values)
            stream.Dispose();
        clearing.Dispose();
        ClearAway();
    }

    private static InvalidInputException Refusal(string path, Phrase found, Phrase expected) =>
        new(new Fault(new(path), null, found, expected));

    private static byte[] ReadBack(FileStream file)
    {
        file.Flush(flushToDisk: true);
        var content = new byte[file.Length];
        file.Position = 0;
        file.ReadExactly(content);
        return content;
    }

    private void ClearAway()
    {
        // A journal that is still there tells from the new files which of them were put in place.
        if (!File.Exists(hidden.Journal))
        {
            foreach (var path in Enumerable.Range(0, stagedInAll).Select(hidden.New).Where(File.Exists))
                File.Delete(path);
        }

        if (isNew && Directory.Exists(Folder) && !Directory.EnumerateFileSystemEntries(Folder).Any())
            Directory.Delete(Folder);
    }

    private bool IsInput(string name) => inputs.Any(input => FileNames.Same(input, Path.GetFullPath(PathOf(name))));

    private FileStream Stage(string output)
    {
        using var whole = Interruption.Defer();
        try
        {
            Directory.CreateDirectory(Folder);
            stagedInAll = Math.Max(stagedInAll, staged.Count + 1);
            return new(hidden.New(staged.Count), FileMode.CreateNew, FileAccess.ReadWrite, Locked, 0);
        }
        catch (UnauthorizedAccessException)
        {
            throw Replacement.CannotWrite(output);
        }
    }

    private List<FileChange> Changes(IEnumerable<string> outdated) =>
        [
            .. staged.Select(file => new FileChange(file.Key, FileChange.StampOf(file.Value.Name))),
            .. outdated.Except(staged.Keys).Where(name => !IsInput(name)).Select(name => new FileChange(name, "")),
        ];
}
