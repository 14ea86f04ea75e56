using System.Text.RegularExpressions;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Cli;

/// <summary>
/// Finds in the catalogue what the parser and the operating system say, which they do in English only. The English
/// catalogue has each of these messages as they write it, with its arguments in the order of the text.
/// </summary>
internal static class ForeignMessages
{
    private const int MostArguments = 3;
    private const string Hole = "\u0001";

    private static readonly Template[] Parser =
    [
        parts => Messages.Usage.UnknownWord(parts[0]),
        parts => Messages.Usage.MissingArgument(parts[0]),
        parts => Messages.Usage.MissingValue(parts[0]),
        parts => Messages.Usage.MissingFlag(parts[0]),
        parts => Messages.Usage.SeveralValues(parts[0], parts[1]),
        parts => Messages.Usage.UnreadableArgument(parts[0], parts[1], parts[2]),
        parts => Messages.Usage.UnreadableValue(parts[0], parts[1], parts[2]),
        parts => Messages.Usage.FlagNotAlone(parts[0]),
        _ => Messages.Usage.MissingCommand,
    ];

    private static readonly Template[] OperatingSystem =
    [
        parts => Messages.Usage.FileNotFound(parts[0]),
        parts => Messages.Usage.FolderNotFound(parts[0]),
        parts => Messages.Usage.AccessDenied(parts[0]),
        parts => Messages.Usage.FileExists(parts[0]),
        parts => Messages.Usage.FileInUse(parts[0]),
        parts => Messages.Usage.PathTooLong(parts[0]),
        parts => Messages.Usage.DiskFull(parts[0]),
        parts => Messages.Usage.ReadOnlyDisk(parts[0]),
        parts => Messages.Usage.PortInUse(parts[0]),
    ];

    private delegate Phrase Template(string[] parts);

    /// <summary>An error of the parser. Those that famest's own flags raise are worded already.</summary>
    public static Phrase OfParser(string message) => Find(message, Parser) ?? message;

    public static Phrase OfSystem(string message) =>
        Find(message, OperatingSystem) ?? Messages.Usage.SystemSays(message);

    private static Phrase? Find(string message, Template[] templates)
    {
        var holes = Enumerable.Repeat(Hole, MostArguments).ToArray();
        foreach (var template in templates)
        {
            var pattern = Regex.Escape(template(holes).ToString()).Replace(Hole, "(.*)", StringComparison.Ordinal);
            var match = Regex.Match(message, $"^{pattern}$", RegexOptions.Singleline);
            if (match.Success)
                return template([.. match.Groups.Values.Skip(1).Select(part => part.Value)]);
        }

        return null;
    }
}
