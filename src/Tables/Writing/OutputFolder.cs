using System.Security.Cryptography;
using System.Text;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>
/// Writes a run's files under hidden names, and gives them their own only when all are whole and on disk. A run that
/// fails or is killed leaves the earlier outputs as they were.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private const string Partial = ".famest-partial";

    private readonly Dictionary<string, FileStream> staged = [];
    private readonly string run = Guid.NewGuid().ToString("N")[..8];
    private readonly string[] inputs;
    private readonly bool isNew;
    private Task flushing = Task.CompletedTask;
    private long flushedAt = Environment.TickCount64;

    /// <param name="path">The folder, which is made if need be.</param>
    /// <param name="inputs">Files that the run reads, which it must never replace.</param>
    public OutputFolder(string path, params IEnumerable<string?> inputs)
    {
        Folder = path;
        this.inputs = [.. inputs.OfType<string>().Select(Path.GetFullPath)];
        isNew = !Directory.Exists(path);
        if (File.Exists(path))
            throw Refusal(path, Messages.File.AFile, Messages.File.OutputFolder);
    }

    public string Folder { get; }

    public IEnumerable<string> Names => staged.Keys;

    public string PathOf(string name) => Path.Combine(Folder, name);

    /// <summary>The stream of an output, emptied. The folder closes it.</summary>
    public Stream Create(string name)
    {
        var path = PathOf(name);
        if (IsInput(name))
            throw Refusal(path, Messages.File.InputWouldBeReplaced, Messages.File.AnotherOutputFolder);
        if (Directory.Exists(path))
            throw Refusal(path, Messages.File.Folder, Messages.File.RoomForOutput);

        if (!staged.TryGetValue(name, out var stream))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            var hidden = PathOf($".{run}-{staged.Count}{Partial}");
            stream = new(hidden, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 0);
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
        if (!flushing.IsCompleted || Environment.TickCount64 - flushedAt < 500)
            return;
        flushing.GetAwaiter().GetResult();
        var handles = staged.Values.Select(stream => stream.SafeFileHandle).ToList();
        flushing = Task.Factory.StartNew(
            () => handles.ForEach(RandomAccess.FlushToDisk),
            TaskCreationOptions.LongRunning
        );
        flushedAt = Environment.TickCount64;
    }

    /// <summary>What has been written so far, once it is safely on disk.</summary>
    public Dictionary<string, byte[]> Contents() => staged.ToDictionary(file => file.Key, file => ReadBack(file.Value));

    /// <summary>
    /// Puts the files in place, and removes outputs of these other names, which an earlier run may have left.
    /// </summary>
    public void Commit(params IEnumerable<string> outdated)
    {
        flushing.GetAwaiter().GetResult();
        foreach (var stream in staged.Values)
            stream.Flush(flushToDisk: true);
        using (TakeTurn())
        {
            foreach (var (name, stream) in staged)
            {
                stream.Dispose();
                File.Move(stream.Name, PathOf(name), overwrite: true);
            }

            foreach (
                var name in outdated.Except(staged.Keys).Where(name => !IsInput(name) && File.Exists(PathOf(name)))
            ){
                File.Delete(PathOf(name));
}
            RemoveLeftovers();
        }

        staged.Clear();
    }

    public void Dispose()
    {
        foreach (var stream in staged.Values)
        {
            stream.Dispose();
            File.Delete(stream.Name);
        }

        if (isNew && Directory.Exists(Folder) && !Directory.EnumerateFileSystemEntries(Folder).Any())
            Directory.Delete(Folder);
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

    private bool IsInput(string name) => inputs.Contains(Path.GetFullPath(PathOf(name)));

    /// <summary>Two runs that finish together take turns, so that the folder never ends with files of both.</summary>
    private Turn TakeTurn()
    {
        var fullPath = Path.TrimEndingDirectorySeparator(Path.GetFullPath(Folder));
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(fullPath));
        var folder = Convert.ToHexString(hash)[..24];
        Mutex mutex = new(
            $"famest-{folder}",
            new NamedWaitHandleOptions { CurrentUserOnly = true, CurrentSessionOnly = false }
        );
        try
        {
            mutex.WaitOne();
        }
        catch (AbandonedMutexException)
        {
            // The run before was killed during its turn. Every file that it moved is whole, and all are about to be
            // replaced.
        }

        return new(mutex);
    }

    /// <summary>Removes the hidden files of killed runs. Those of a run still going are locked, and stay.</summary>
    private void RemoveLeftovers()
    {
        EnumerationOptions withHidden = new() { AttributesToSkip = FileAttributes.None };
        foreach (var leftover in Directory.GetFiles(Folder, "*" + Partial, withHidden))
        {
            try
            {
                new FileStream(
                    leftover,
                    FileMode.Open,
                    FileAccess.Write,
                    FileShare.None,
                    0,
                    FileOptions.DeleteOnClose
                ).Dispose();
            }
            catch (IOException)
            {
                // Still in use.
            }
        }
    }

    private sealed class Turn(Mutex mutex) : IDisposable
    {
        public void Dispose()
        {
            mutex.ReleaseMutex();
            mutex.Dispose();
        }
    }
}
