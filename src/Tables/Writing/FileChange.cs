using System.Globalization;

namespace FamilyEstimates.Tables;

/// <summary>A line of a journal: a name whose file is replaced, or only removed.</summary>
/// <param name="Name">The name within the output folder.</param>
/// <param name="Stamp">The new file's length and time, which tell it from a user's. Empty for a removal.</param>
internal sealed record FileChange(string Name, string Stamp)
{
    public bool HasNewFile => Stamp.Length > 0;

    public string Line => $"{Uri.EscapeDataString(Name)} {Stamp}\n";

    public static string StampOf(string path)
    {
        FileInfo file = new(path);
        return string.Create(CultureInfo.InvariantCulture, $"{file.Length}@{file.LastWriteTimeUtc.Ticks}");
    }

    /// <summary>Null for a line that is damaged, or that leads out of the folder.</summary>
    public static FileChange? Parse(string line)
    {
        if (line.Split(' ') is not [var escaped, var stamp])
            return null;
        var name = Uri.UnescapeDataString(escaped);
        return OutputFolder.StaysInside(name) ? new(name, stamp) : null;
    }
}
