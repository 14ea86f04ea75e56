using System.Text;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>
/// Replaces one set of files by another. Every earlier file is set aside before any new one takes its name, and the
/// reverse when it is undone, so the two sets are never seen together. Only files are renamed, never the folder, which
/// may be in use or hold a user's own. Disposing of a replacement that was not kept undoes it.
/// </summary>
internal sealed class Replacement(HiddenFiles hidden, Action? beforeStep = null) : IDisposable
{
    private readonly FolderTurn turn = new(hidden.Folder);
    private readonly IDisposable whole = Interruption.Defer();
    private List<FileChange> changes = [];

    /// <summary>Open, and so locked, while the changes are neither kept nor undone.</summary>
    private FileStream? journal;

    private IEnumerable<int> All => Enumerable.Range(0, changes.Count);

    private IEnumerable<int> WithNewFile => All.Where(index => changes[index].HasNewFile);

    /// <summary>Settles what killed runs left: a set that is all in place stays, and any other is undone.</summary>
    public static void Mend(string folder)
    {
        foreach (var killed in HiddenFiles.WithJournal(folder))
        {
            using Replacement replacement = new(killed);
            if (replacement.Resume() && replacement.IsAllInPlace())
                replacement.Finish();
        }
    }

    /// <summary>Makes the changes. The new file of each has the change's index among the hidden files.</summary>
    public void Make(List<FileChange> wanted)
    {
        changes = wanted;
        if (All.Select(Target).FirstOrDefault(IsProtected) is { } locked)
            throw CannotWrite(locked);

        Step(WriteJournal);
        Step(PostNotice);
        foreach (var index in All.Where(index => File.Exists(Target(index))))
            StepOn(index, () => File.Move(Target(index), hidden.Earlier(index), overwrite: true));
        foreach (var index in WithNewFile)
            StepOn(index, () => MoveIn(hidden.New(index), Target(index)));
        Step(() => File.Delete(hidden.Notice));
    }

    /// <summary>Lets the earlier files go. This cannot fail: what it leaves, the next run clears away.</summary>
    public void Keep()
    {
        Interruption.NoteSaved();
        Attempt(Finish);
        CloseJournal();
        Attempt(() => HiddenFiles.RemoveLeftovers(hidden.Folder, Attempt));
    }

    public void Dispose()
    {
        try
        {
            if (journal is not null)
                Undo();
        }
        finally
        {
            CloseJournal();
            turn.Dispose();
            whole.Dispose();
        }
    }

    public static InvalidInputException CannotWrite(string path) =>
        new(new Fault(new(path), null, Messages.File.LockedOutput, Messages.File.WritableOutput));

    private static bool IsOfTheDisk(Exception failure) => failure is IOException or UnauthorizedAccessException;

    /// <summary>Whether a file is marked read-only or is locked, neither of which always stops a renaming.</summary>
    private static bool IsProtected(string path)
    {
        FileInfo file = new(path);
        if (!file.Exists || file.LinkTarget is not null)
            return false;
        var isReadOnly = OperatingSystem.IsWindows()
            ? file.IsReadOnly
            : !file.UnixFileMode.HasFlag(UnixFileMode.UserWrite);
        return isReadOnly || (file.Length > 0 && IsLocked(path));
    }

    private static bool IsLocked(string path)
    {
        try
        {
            File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete).Dispose();
            return false;
        }
        catch (Exception failure) when (IsOfTheDisk(failure))
        {
            return failure is IOException;
        }
    }

    private static void MoveIn(string source, string target)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        File.Move(source, target, overwrite: true);
    }

    private string Target(int index) => Path.Combine(hidden.Folder, changes[index].Name);

    private void WriteJournal()
    {
        journal = new(hidden.Journal, FileMode.CreateNew, FileAccess.Write, FileShare.Read, 0);
        journal.Write(Encoding.UTF8.GetBytes(string.Concat(changes.Select(change => change.Line))));
        journal.Flush(flushToDisk: true);
    }

    private void CloseJournal()
    {
        journal?.Dispose();
        journal = null;
    }

    /// <summary>Takes over a journal, unless its run is still going or has ended meanwhile.</summary>
    private bool Resume()
    {
        try
        {
            journal = new(hidden.Journal, FileMode.Open, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException)
        {
            return false;
        }

        try
        {
            changes = ReadJournal(journal);
            return true;
        }
        catch
        {
            CloseJournal();
            throw;
        }
    }

    /// <summary>A last line without its end was being written at the kill, when nothing had moved yet.</summary>
    private List<FileChange> ReadJournal(FileStream file)
    {
        using StreamReader reader = new(file, leaveOpen: true);
        var lines = reader.ReadToEnd().Split('\n').SkipLast(1);
        Fault damaged = new(new(hidden.Journal), null, Messages.File.DamagedJournal, Messages.File.WholeJournal);
        return [.. lines.Select(line => FileChange.Parse(line) ?? throw new InvalidInputException(damaged))];
    }

    private bool IsInPlace(int index) => !File.Exists(hidden.New(index)) && File.Exists(Target(index));

    private bool IsAllInPlace() => WithNewFile.Any() && WithNewFile.All(IsInPlace);

    private void PostNotice() => File.WriteAllBytes(hidden.Notice, []);

    private void Undo()
    {
        var placed = WithNewFile.Where(index => IsInPlace(index) && IsUntouched(index)).ToList();
        if (placed.Count > 0)
            Attempt(PostNotice);
        foreach (var index in placed)
            Step(() => File.Move(Target(index), hidden.New(index), overwrite: true));
        foreach (var index in All.Where(index => File.Exists(hidden.Earlier(index))))
            Step(() => MoveIn(hidden.Earlier(index), FreeName(Target(index))));
        Finish();
    }

    private bool IsUntouched(int index) => FileChange.StampOf(Target(index)) == changes[index].Stamp;

    /// <summary>A file that a user saved under the name after a kill stays, and the earlier one goes beside it.</summary>
    private string FreeName(string target) => Path.Exists(target) ? $"{target}.before-{hidden.Run}" : target;

    private void Finish()
    {
        foreach (var change in changes.DistinctBy(change => Path.GetDirectoryName(change.Name)))
            Attempt(() => RemoveIfEmpty(Path.GetDirectoryName(change.Name)));
        Step(() => File.Delete(hidden.Notice));
        CloseJournal();
        Step(() => File.Delete(hidden.Journal));
    }

    private void RemoveIfEmpty(string? subfolder)
    {
        if (string.IsNullOrEmpty(subfolder))
            return;
        DirectoryInfo folder = new(Path.Combine(hidden.Folder, subfolder));
        if (folder.Exists && folder.LinkTarget is null && !folder.EnumerateFileSystemInfos().Any())
            folder.Delete();
        RemoveIfEmpty(Path.GetDirectoryName(subfolder));
    }

    private void Step(Action change)
    {
        beforeStep?.Invoke();
        BriefLocks.Outwait(change);
    }

    /// <summary>A step whose failure is told of the output, and not of a hidden file.</summary>
    private void StepOn(int index, Action change)
    {
        try
        {
            Step(change);
        }
        catch (Exception failure) when (IsOfTheDisk(failure))
        {
            throw CannotWrite(Target(index));
        }
    }

    private void Attempt(Action tidying)
    {
        try
        {
            Step(tidying);
        }
        catch (Exception failure) when (IsOfTheDisk(failure))
        {
            // The outputs do not depend on it.
        }
    }
}
