using System.Text.RegularExpressions;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Review;

/// <summary>
/// A sheet's list of readings: 1 = [1: 2] [3: 4] | 2 = [1: 2 3]. Other rules or parameters number them otherwise, so an
/// answer by number means what the sheet itself listed.
/// </summary>
internal static partial class NumberedReadings
{
    private const string Separator = " | ";

    public static string Of(RecodedHousehold recoded)
    {
        var readings = recoded.Readings.Select(reading => RecodeFiles.Describe(recoded.Household, reading));
        return string.Join(Separator, readings.Select((reading, i) => $"{i + 1} = {reading}"));
    }

    public static int Count(string list) => list.Split(Separator).Length;

    /// <summary>The grouping that a list has under a number, as it is written there.</summary>
    public static string? Find(string list, int number)
    {
        var label = $"{number} = ";
        var entry = list.Split(Separator).FirstOrDefault(one => one.StartsWith(label, StringComparison.Ordinal));
        return entry?[label.Length..];
    }

    /// <summary>Null unless the grouping names persons of the household, each once and beyond doubt.</summary>
    public static Decision? Read(string grouping, Household household)
    {
        var families = Family().Matches(grouping);
        var isWhole = grouping == "[]" || string.Join(' ', families.Select(family => family.Value)) == grouping;
        var members = families.SelectMany(Members).ToList();
        var named = members.ConvertAll(member => member.Person);
        var present = household.Persons.Select(person => person.Id).ToList();
        if (!isWhole || !named.TrueForAll(id => IsOnceIn(named, id) && IsOnceIn(present, id)))
            return null;
        var outsiders = present.Where(id => !named.Contains(id));
        return new([.. members, .. outsiders.Select(id => new DecidedPerson(id, null, FamilyRole.None))]);
    }

    private static bool IsOnceIn(List<string> ids, string id) => ids.Count(other => other == id) == 1;

    private static IEnumerable<DecidedPerson> Members(Match family, int index) =>
        from role in (FamilyRole[])[FamilyRole.Head, FamilyRole.Spouse, FamilyRole.Child]
        from person in family.Groups[role.ToString()].Captures
        select new DecidedPerson(person.Value, $"{index + 1}", role);

    [GeneratedRegex(@"\[(?<Head>[^\s\[\]+:]+)(\+(?<Spouse>[^\s\[\]+:]+))?(:( (?<Child>[^\s\[\]]+))+)?\]")]
    private static partial Regex Family();
}
