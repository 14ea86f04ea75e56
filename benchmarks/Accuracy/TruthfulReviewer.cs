using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Benchmarks;

/// <summary>A survey's true census families, from truth.csv, with the roles that links.csv gives their members.</summary>
internal sealed class TruthfulReviewer
{
    private readonly Dictionary<(string Household, string Person), string[]> families;
    private readonly Dictionary<(string Household, string Person), string[]> links;

    private TruthfulReviewer(string folder)
    {
        families = ByPerson(Path.Combine(folder, "truth.csv"));
        links = ByPerson(Path.Combine(folder, "links.csv"));
    }

    public static TruthfulReviewer Read(string folder) => new(folder);

    public bool Knows(RecodedHousehold recoded) =>
        recoded.Household.Persons.All(person => families.ContainsKey((recoded.Household.Id, person.Id)));

    /// <summary>The household as a reviewer who knew the truth would decide it.</summary>
    public RecodedHousehold Group(RecodedHousehold recoded)
    {
        var household = recoded.Household;
        var byFamily = household.Persons.Select(person => person.Id).GroupBy(id => families[(household.Id, id)][0]);
        Decision decision = new([.. byFamily.SelectMany(family => Roles(household.Id, family))]);
        return recoded.As(new(decision.Place(household, FamilyDefinition.Census1976)!, 1));
    }

    private static Dictionary<(string, string), string[]> ByPerson(string path) =>
        File.ReadLines(path)
            .Skip(1)
            .Select(line => line.Split(','))
            .ToDictionary(row => (row[0], row[1]), row => row[2..]);

    /// <summary>The children are those with a parent in the family and no partner in it.</summary>
    private IEnumerable<DecidedPerson> Roles(string household, IGrouping<string, string> family)
    {
        if (family.Key is "" or "0")
            return family.Select(id => new DecidedPerson(id, null, FamilyRole.None));
        var parents = family.Where(id => !IsChild(links[(household, id)])).ToList();
        if (parents.Count is not (1 or 2))
            throw new InvalidDataException($"A family of household {household} has {parents.Count} parents.");
        return family.Select(id => new DecidedPerson(id, family.Key, RoleOf(id)));

        bool IsChild(string[] reported) => !family.Contains(reported[0]) && reported[1..].Any(family.Contains);

        FamilyRole RoleOf(string id) =>
            parents.IndexOf(id) switch
            {
                0 => FamilyRole.Head,
                1 => FamilyRole.Spouse,
                _ => FamilyRole.Child,
            };
    }
}
