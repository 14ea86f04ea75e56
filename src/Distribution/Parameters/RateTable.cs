using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>
/// Weighted proportions by region, sex, age group and status. A cell with too few persons takes the same cell of all regions;
/// if that is thin too, it widens by one age group on each side at a time, and last takes in both sexes.
/// </summary>
internal sealed class RateTable(IReadOnlyList<int> lowestAges, MaritalStatuses[] statuses)
{
    private static readonly Sexes[] BothSexes = [Sexes.Male, Sexes.Female];

    private readonly AgeGroup[] ages = AgeGroup.StartingAt(lowestAges);
    private readonly Dictionary<(string? Region, PersonGroup Persons), Cell> cells = [];

    /// <summary>Adds a person. False if the age band lies in no single group.</summary>
    public bool Add(string region, PersonGroup person, double weight, bool counts)
    {
        var age = Array.FindIndex(ages, person.Age.Overlaps);
        var status = Array.Find(statuses, group => (group & person.Status) != 0);
        if (age < 0 || status == MaritalStatuses.Unknown)
            return true;
        foreach (var where in new[] { region, null })
        {
            if (!cells.TryGetValue((where, new(person.Sex, ages[age], status)), out var cell))
                cells[(where, new(person.Sex, ages[age], status))] = cell = new();
            cell.Persons++;
            cell.Weight.Add(weight);
            cell.Counted.Add(counts ? weight : 0);
        }

        return ages[age].Contains(person.Age);
    }

    /// <summary>The rows for all regions together, and then each region's if there are several.</summary>
    public List<MeasuredRate> Rates(int fewest, Findings findings)
    {
        var regions = cells
            .Keys.Select(key => key.Region)
            .Where(region => region is { Length: > 0 })
            .Distinct()
            .Order(NaturalOrder.Instance)
            .ToList();
        var present = statuses
            .Where(status => cells.Any(cell => cell.Key.Persons.Status == status && cell.Value.Weight.Value > 0))
            .ToList();
        foreach (var absent in statuses.Except(present).Where(status => status != MaritalStatuses.CommonLaw))
        {
            findings.Doubt(
                $"The roster has no {absent.Code()} adult, so that status has no rows.",
                $"La liste n'a aucun adulte d'état {absent.Code()} : cet état n'a pas de ligne."
            );
        }

        return
        [
            .. from region in (regions.Count > 1 ? regions : []).Prepend(null)
            from sex in BothSexes
            from status in present
            from age in Enumerable.Range(0, ages.Length)
            select Rate(region, new(sex, ages[age], status), age, fewest),
        ];
    }

    private MeasuredRate Rate(string? region, PersonGroup persons, int age, int fewest)
    {
        var (measured, size) = Pool(region, persons);
        if (size >= fewest && !double.IsNaN(measured))
            return new(region, persons, measured, measured, size, null);
        var wider = Enumerable
            .Range(0, ages.Length)
            .Select(reach =>
                persons with
                {
                    Age = ages[Math.Max(0, age - reach)].Span(ages[Math.Min(ages.Length - 1, age + reach)]),
                }
            )
            .ToList();
        var pool = wider
            .Cast<PersonGroup?>()
            .FirstOrDefault(group => Pool(null, group!.Value) is { Rate: >= 0 } found && found.Size >= fewest)
            ?? wider[^1] with
            {
                Sex = Sexes.All,
            };
        return new(region, persons, Pool(null, pool).Rate, measured, size, $"all regions, {pool}");
    }

    private (double Rate, int Size) Pool(string? region, PersonGroup wanted)
    {
        var parts = (
            from sex in BothSexes
            where wanted.Sex.HasFlag(sex)
            from age in ages
            where wanted.Age.Contains(age)
            select cells.GetValueOrDefault((region, new(sex, age, wanted.Status)))
        )
            .OfType<Cell>()
            .ToList();
        return (
            ExactSum.Of(parts, cell => cell.Counted.Value) / ExactSum.Of(parts, cell => cell.Weight.Value),
            parts.Sum(cell => cell.Persons)
        );
    }

    private sealed class Cell
    {
        public int Persons;
        public ExactSum Weight;
        public ExactSum Counted;
    }
}
