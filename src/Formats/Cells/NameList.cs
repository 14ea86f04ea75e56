using FamilyEstimates.Domain;

namespace FamilyEstimates.Formats;

/// <summary>Names of columns or codes, as a message lists them: "year, region and event".</summary>
internal static class NameList
{
    public static Phrase Of(params string[] names) =>
        names is [var only] ? only : Messages.Field.And(string.Join(", ", names[..^1]), names[^1]);
}
