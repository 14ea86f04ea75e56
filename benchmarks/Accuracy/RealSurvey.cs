using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Benchmarks;

/// <summary>A folder with <c>roster.csv</c> and <c>truth.csv</c>, and perhaps <c>links.csv</c> in the roster's order.</summary>
internal sealed class RealSurvey(string folder, int number = 0)
{
    private readonly Dictionary<(string, string), string[]> truth = ByPerson(Path.Combine(folder, "truth.csv"));

    public string Name { get; } = Path.GetFileName(Path.TrimEndingDirectorySeparator(folder));

    public bool HasLinks { get; } = File.Exists(Path.Combine(folder, "links.csv"));

    /// <summary>The households that the truth covers, recoded under the 1976 definition.</summary>
    public List<RecodedHousehold> Households => field ??= Recode(InputFile.At(RosterPath)).FindAll(IsCovered);

    /// <summary>The households to score, under the 1976 definition.</summary>
    public List<KnownHousehold> Known => field ??= Households.ConvertAll(recoded => WithTruth(recoded.Household));

    /// <summary>The households to fit to. Where there are links, each counts half under each definition.</summary>
    public List<KnownHousehold> Fitted => field ??= HasLinks ? UnderBothDefinitions(WithLinks()) : Known;

    /// <summary>Where there are links, a synthetic copy that is listed by family.</summary>
    public List<KnownHousehold> Relisted =>
        field ??= WithRoles.ConvertAll(one => ListedByFamily.Of(one) with { Survey = int.MaxValue - number });

    /// <summary>A smaller synthetic survey, in which half of the households are listed by family.</summary>
    public IEnumerable<KnownHousehold> HalfRelisted =>
        WithRoles.Zip(Relisted, (asGiven, relisted) =>
            asGiven.Lot % 2 == 0 ? relisted : asGiven with { Survey = relisted.Survey }
        );

    private string RosterPath => Path.Combine(folder, "roster.csv");

    private string LinksPath => Path.Combine(folder, "links.csv");

    private Dictionary<(string, string), string[]> Links => field ??= ByPerson(LinksPath);

    /// <summary>The households whose links leave one grouping under the 1976 definition.</summary>
    private List<KnownHousehold> WithRoles =>
        field ??= HasLinks
            ? Fitted.FindAll(one => one is { Definition: FamilyDefinition.Census1976, Truths.Count: 1 })
            : [];

    /// <summary>Every household of a roster, with its region and weights, by the rules alone.</summary>
    public static List<RecodedHousehold> Recode(
        InputFile file,
        FamilyDefinition definition = FamilyDefinition.Census1976
    )
    {
        Roster roster = new(file, RosterLayout.Standard, new(new()));
        RosterRecode recode = new(roster, new(new(definition)), new Dictionary<string, Decision>());
        return recode.To(new() { UsesWeights = true, MoreFields = ["region", "weight"] }, all => all.ToList());
    }

    /// <summary>The label of a person's true census family, which is empty for a person in none.</summary>
    public string FamilyOf(Household household, Person person) => truth[(household.Id, person.Id)][0];

    public string PartnerOf(Household household, Person person) => Links[(household.Id, person.Id)][0];

    public string[] ParentsOf(Household household, Person person) => Links[(household.Id, person.Id)][1..];

    /// <summary>The cells that follow each row's household and person.</summary>
    private static Dictionary<(string, string), string[]> ByPerson(string path) =>
        File.ReadLines(path)
            .Skip(1)
            .Select(line => line.Split(','))
            .ToDictionary(row => (row[0], row[1]), row => row[2..]);

    private bool IsCovered(RecodedHousehold recoded) =>
        recoded.Household.Persons.All(person => truth.ContainsKey((recoded.Household.Id, person.Id)));

    private InputFile WithLinks()
    {
        var lines = File.ReadLines(RosterPath)
            .Zip(File.ReadLines(LinksPath), (row, more) => $"{row},{more.Split(',', 3)[2]}");
        return new("roster.csv", System.Text.Encoding.UTF8.GetBytes(string.Join('\n', lines)));
    }

    private List<KnownHousehold> UnderBothDefinitions(InputFile file) =>
        [
            .. from definition in Enum.GetValues<FamilyDefinition>()
            from recoded in Recode(file, definition)
            let known = KnownHousehold.From(recoded, definition)
            where known is not null
            select known with
            {
                Survey = number,
                Weight = 0.5,
            },
        ];

    /// <summary>The file has no roles, so no new pair of codes can be learnt from it: everyone is given as a head.</summary>
    private KnownHousehold WithTruth(Household household)
    {
        var inOrder = household.Persons.Select(person => FamilyOf(household, person)).ToList();
        var labels = inOrder.Where(label => label.Length > 0).Distinct().ToList();
        Placement[] placements =
        [
            .. inOrder.Select(label => new Placement(0, labels.IndexOf(label) + 1, FamilyRole.Head, "")),
        ];
        return new(household, [placements], FamilyDefinition.Census1976) { Survey = number };
    }
}
