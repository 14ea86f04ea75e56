using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// The regions of a study, spelt as its census spells them. Other tables may name a province in either language, by
/// abbreviation or by code.
/// </summary>
internal sealed class RegionNames
{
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

    public IReadOnlyCollection<string> All => byKey.Values;

    /// <summary>Whether the one region is the whole country.</summary>
    public bool IsNational => byKey.Count == 1 && IsNation(All.First());

    /// <summary>The study's name for a region, <see cref="Regions.Total"/> for the sum of its regions, or null if it is unknown.</summary>
    public string? Find(string name)
    {
        if (!seen.TryGetValue(name, out var found))
            seen[name] = found = byKey.GetValueOrDefault(Key(name)) ?? (IsNation(name) ? Regions.Total : null);
        return found;
    }

    public string? Read(TableReader table, Column column)
    {
        if (table.Name(column) is not { } name)
            return null;

        // With no census to go by, any name passes, so that the table's other faults can still be found.
        if ((byKey.Count == 0 ? name : Find(name)) is { } found)
            return found;
        if (refused.Add((table, name)))
            table.Refuse(column, Expected(name, "the census"));
        return null;
    }

    public string Expected(string name, string origin)
    {
        var isProvince = Vocabulary.Code("region", name) is not null;
        var slip = isProvince
            ? null
            : Spelling.Nearest(name, All)
                ?? byKey
                    .Where(region =>
                        Spelling.Nearest(
                            name,
                            Vocabulary.Spellings("region", region.Key).Where(word => word.Length > 4)
                        )
                            is not null
                    )
                    .Select(region => region.Value)
                    .FirstOrDefault();
        return slip is not null
            ? $"a region of {origin} (did you mean \"{slip}\"?)"
            : $"a region of {origin}: {string.Join(", ", All.Take(13))}{(All.Count > 13 ? ", …" : "")}";
    }

    private static bool IsNation(string name) => Vocabulary.IsTotal(name) || Spelling.Fold(name) == "canada";

    /// <summary>Punctuation can tell apart codes such as 1-11 and 11-1, so only names without digits lose theirs.</summary>
    private static string Key(string name) =>
        IsNation(name) ? "nation"
        : name.Any(char.IsDigit) && !name.All(char.IsDigit) ? Spelling.Unaccented(name)
        : Vocabulary.Code("region", name) ?? (Spelling.Fold(name) is { Length: > 0 } folded ? folded : name);
}
