using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// The regions of a study, spelt as its census spells them. Other tables may name a province in either language, by
/// abbreviation or by code.
/// </summary>
internal sealed class RegionNames
{
    private const int MostShown = 13;

    private readonly Dictionary<string, string> byKey = [];
    private readonly Dictionary<string, string?> seen = [];

    // A wrong name may be on hundreds of a table's rows, and is told once.
    private readonly HashSet<(TableReader Table, string Name)> refused = [];

    public RegionNames(IEnumerable<string> names)
    {
        var distinct = names.Distinct().ToList();
        var parts = distinct.FindAll(name => !IsNation(name));
        foreach (var name in parts.Count > 0 ? parts : distinct)
            byKey.TryAdd(Key(name), name == Regions.Total ? "all" : name);
    }

    /// <summary>Takes the spellings of one region for equal.</summary>
    public static IEqualityComparer<string> SameRegion { get; } =
        EqualityComparer<string>.Create(
            (one, other) => Key(one!) == Key(other!),
            name => Key(name).GetHashCode(StringComparison.Ordinal)
        );

    public IReadOnlyCollection<string> All => byKey.Values;

    /// <summary>Whether the one region is the whole country.</summary>
    public bool IsNational => byKey.Count == 1 && IsNation(All.First());

    /// <summary>
    /// The regions in a column of a census. NA is a missing value among names, but may be a place among codes.
    /// </summary>
    public static RegionNames Listed(IEnumerable<string> cells, string file, Findings findings)
    {
        var distinct = cells.Distinct().ToList();
        var others = distinct.FindAll(name => Symbols.IsValue(name) && !IsNation(name));
        var codes = distinct.FindAll(name => MayBeCode(name) && (others.Count == 0 || others.Exists(IsCode)));

        // No province of Canada has such a code.
        if (codes.Count > 0 && others.TrueForAll(name => Vocabulary.Code("region", name) is not null))
            findings.Doubt(Messages.Cell.TakenForRegion(file, Fault.Quote(codes[0])));
        return new(distinct.Where(name => Symbols.IsValue(name) || codes.Contains(name)));
    }

    /// <summary>
    /// The study's name for a region, <see cref="Regions.Total"/> for the sum of its regions, or null if it is unknown.
    /// </summary>
    public string? Find(string name)
    {
        if (seen.TryGetValue(name, out var found))
            return found;
        if (Symbols.IsValue(name) || MayBeCode(name))
            found = byKey.GetValueOrDefault(Key(name)) ?? (IsNation(name) ? Regions.Total : null);
        seen[name] = found;
        return found;
    }

    public string? Read(TableReader table, Column column)
    {
        var name = table.Text(column);
        if (!Symbols.IsValue(name))
            return Find(name) ?? table.Name(column);

        // With no census to go by, any name passes, so that the table's other faults can still be found.
        if ((byKey.Count == 0 ? name : Find(name)) is { } found)
            return found;
        if (refused.Add((table, name)))
            table.Refuse(column, Expected(name, Messages.Field.RegionOfCensus));
        return null;
    }

    /// <summary>What was expected in place of an unknown name: the region that was likely meant, or else any.</summary>
    public Phrase Expected(string name, Phrase region)
    {
        if (LikelyMeant(name) is { } meant)
            return region.Then(Messages.Cell.DidYouMean(meant));
        var shown = All.Count > MostShown ? All.Take(MostShown).Append("…") : All;
        return Messages.Field.AmongRegions(region, string.Join(", ", shown));
    }

    /// <summary>The spellings of a missing value that are also Navarre, Namibia or North Dakota.</summary>
    private static bool MayBeCode(string name) => name is "NA" or "N.A." or "N.D.";

    private static bool IsCode(string name) =>
        name.Replace(".", "", StringComparison.Ordinal) is { Length: <= 3 } letters
        && letters.All(char.IsAsciiLetterUpper);

    private static bool IsNation(string name) => Vocabulary.IsTotal(name) || TotalLabels.IsCanada(name);

    /// <summary>
    /// Punctuation can tell apart codes such as 1-11 and 11-1, so only names without digits lose theirs.
    /// </summary>
    private static string Key(string name)
    {
        name = Spelling.WithoutPointZero(name);
        if (IsNation(name))
            return "nation";
        if (name.Any(char.IsDigit) && !name.All(char.IsDigit))
            return Spelling.Unaccented(name);
        if (Vocabulary.Code("region", name) is { } province)
            return province;
        var folded = Spelling.Fold(name);
        return folded.Length > 0 ? folded : name;
    }

    /// <summary>Abbreviations are too short to tell a slip from another name.</summary>
    private static bool IsSlipOf(string name, string province)
    {
        var fullNames = Vocabulary.Spellings("region", province).Where(word => word.Length > 4);
        return Spelling.Nearest(name, fullNames) is not null;
    }

    /// <summary>The sound name of a province that the study lacks is no slip.</summary>
    private string? LikelyMeant(string name)
    {
        if (Vocabulary.Code("region", name) is not null)
            return null;
        return Spelling.Nearest(name, All) ?? byKey.FirstOrDefault(region => IsSlipOf(name, region.Key)).Value;
    }
}
