using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Benchmarks;

/// <summary>A folder with <c>roster.csv</c> and <c>truth.csv</c>, and perhaps <c>links.csv</c> in the roster's order.</summary>
internal sealed class RealSurvey
{
    public RealSurvey(string folder, int number)
    {
        Name = Path.GetFileName(Path.TrimEndingDirectorySeparator(folder));
        var truth = File.ReadLines(Path.Combine(folder, "truth.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToLookup(cells => cells[0]);
        var roster = Path.Combine(folder, "roster.csv");
        Known =
        [
            .. from recoded in Recode(InputFile.At(roster), FamilyDefinition.Census1976)
            let household = recoded.Household
            where truth.Contains(household.Id)
            select new KnownHousehold(household, [Placements(household, truth)], FamilyDefinition.Census1976)
            {
                Survey = number,
            },
        ];
        var links = Path.Combine(folder, "links.csv");
        Fitted = File.Exists(links) ? UnderBothDefinitions(WithLinks(roster, links), number) : Known;
        var withRoles =
            Fitted == Known
                ? []
                : Fitted.Where(one => one is { Definition: FamilyDefinition.Census1976, Truths.Count: 1 });
        Relisted = [.. withRoles.Select(one => ListedByFamily.Of(one) with { Survey = int.MaxValue - number })];
    }

    public string Name { get; }

    /// <summary>The households to score, under the 1976 definition.</summary>
    public List<KnownHousehold> Known { get; }

    /// <summary>The households to fit to. Where there are links, each counts half under each definition.</summary>
    public List<KnownHousehold> Fitted { get; }

    /// <summary>Where there are links, a synthetic copy that is listed by family.</summary>
    public List<KnownHousehold> Relisted { get; }

    /// <summary>A smaller synthetic survey, in which half of the households are listed by family.</summary>
    public IEnumerable<KnownHousehold> HalfRelisted =>
        Fitted
            .Where(one => one is { Definition: FamilyDefinition.Census1976, Truths.Count: 1 })
            .Zip(Relisted, (asGiven, relisted) =>
                asGiven.Lot % 2 == 0 ? relisted : asGiven with { Survey = relisted.Survey }
            );

    private static List<RecodedHousehold> Recode(InputFile file, FamilyDefinition definition)
    {
        Roster roster = new(file, RosterLayout.Standard, new(new()));
        RosterRecode recode = new(roster, new(new(definition)), new Dictionary<string, Decision>());
        return recode.To(new(), all => all.ToList());
    }

    private static InputFile WithLinks(string roster, string links)
    {
        var lines = File.ReadLines(roster).Zip(File.ReadLines(links), (row, more) => $"{row},{more.Split(',', 3)[2]}");
        return new("roster.csv", System.Text.Encoding.UTF8.GetBytes(string.Join('\n', lines)));
    }

    private static List<KnownHousehold> UnderBothDefinitions(InputFile file, int number) =>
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
    private static Placement[] Placements(Household household, ILookup<string, string[]> truth)
    {
        var families = truth[household.Id].ToDictionary(cells => cells[1], cells => cells[2]);
        var inOrder = household.Persons.Select(person => families.GetValueOrDefault(person.Id, "")).ToList();
        var labels = inOrder.Where(label => label.Length > 0).Distinct().ToList();
        return [.. inOrder.Select(label => new Placement(0, labels.IndexOf(label) + 1, FamilyRole.Head, ""))];
    }
}
