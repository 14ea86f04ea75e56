using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>
/// Weighted proportions by region, sex, age group and status. A cell with too few persons takes the same cell of all
/// regions; if that is thin too, it widens by one age group on each side at a time, and last takes in both sexes.
/// </summary>
internal sealed class RateTable(IReadOnlyList<int> lowestAges, MaritalStatuses[] statuses)
{
    private static readonly Sexes[] BothSexes = [Sexes.Male, Sexes.Female];

    private readonly AgeGroup[] ages = AgeGroup.StartingAt(lowestAges);
    private readonly Dictionary<(string? Region, PersonGroup Persons), Cell> cells = [];

    /// <summary>Adds a person, to the row of each status that they may have. False if the age band lies in no single group.</summary>
    public bool Add(string region, PersonGroup person, double weight, bool counts)
    {
        var age = Array.FindIndex(ages, person.Age.Overlaps);
        if (age < 0 || !Array.Exists(statuses, group => (group & person.Status) != 0))
            return true;
        foreach (var status in statuses)
        {
            if ((status & person.Status) == 0)
                continue;
            PersonGroup persons = new(person.Sex, ages[age], status);
            CellOf(region, persons).Add(weight, counts);
            CellOf(null, persons).Add(weight, counts);
        }

        return ages[age].Contains(person.Age);
    }

    /// <summary>The rows for all regions together, and then each region's if there are several.</summary>
    public List<MeasuredRate> Rates(int fewest, IReadOnlyList<string> undecided, Findings findings)
    {
        var named = cells.Keys.Select(key => key.Region).Where(region => region is { Length: > 0 });
        var regions = named.Distinct().Order(NaturalOrder.Instance).ToList();
        var present = Array.FindAll(statuses, HasWeight);
        foreach (var absent in statuses.Except(present).Where(status => status != MaritalStatuses.CommonLaw))
            findings.Doubt(Messages.Survey.AbsentStatus(absent.Code()));

        List<string?> places = regions.Count > 1 ? [null, .. regions] : [null];
        var rates =
            from region in places
            from sex in BothSexes
            from status in present
            from age in Enumerable.Range(0, ages.Length)
            select Rate(region, new(sex, ages[age], status), age, fewest, isDecided: !undecided.Contains(region));
        return [.. rates];
    }

    private Cell CellOf(string? region, PersonGroup persons)
    {
        if (!cells.TryGetValue((region, persons), out var cell))
        {
            cell = new();
            cells[(region, persons)] = cell;
        }

        return cell;
    }

    private bool HasWeight(MaritalStatuses status) =>
        cells.Any(cell => cell.Key.Persons.Status == status && cell.Value.Weight > 0);

    private MeasuredRate Rate(string? region, PersonGroup persons, int age, int fewest, bool isDecided)
    {
        var (measured, size) = Pool(region, persons);
        if (isDecided && size >= fewest && !double.IsNaN(measured))
            return new(region, persons, measured, measured, size, null);
        var pool = NarrowestPool(persons, age, fewest);
        var pooledOver = Messages.Survey.PooledOver(pool).ToString();
        return new(region, persons, Pool(null, pool).Rate, measured, size, pooledOver);
    }

    private PersonGroup NarrowestPool(PersonGroup persons, int age, int fewest)
    {
        var wider = persons;
        for (var reach = 0; reach < ages.Length; reach++)
        {
            var youngest = ages[Math.Max(0, age - reach)];
            var oldest = ages[Math.Min(ages.Length - 1, age + reach)];
            wider = persons with { Age = youngest.Span(oldest) };
            var (rate, size) = Pool(null, wider);
            if (rate >= 0 && size >= fewest)
                return wider;
        }

        return wider with
        {
            Sex = Sexes.All,
        };
    }

    private (double Rate, int Size) Pool(string? region, PersonGroup wanted)
    {
        var within =
            from sex in BothSexes
            where wanted.Sex.HasFlag(sex)
            from age in ages
            where wanted.Age.Contains(age)
            select cells.GetValueOrDefault((region, new(sex, age, wanted.Status)));
        var parts = within.OfType<Cell>().ToList();
        var rate = ExactSum.Of(parts, cell => cell.Counted) / ExactSum.Of(parts, cell => cell.Weight);
        return (rate, parts.Sum(cell => cell.Persons));
    }

    private sealed class Cell
    {
        private ExactSum weight;
        private ExactSum counted;

        public int Persons { get; private set; }

        public double Weight => weight.Value;

        public double Counted => counted.Value;

        public void Add(double personsWeight, bool counts)
        {
            Persons++;
            weight.Add(personsWeight);
            counted.Add(counts ? personsWeight : 0);
        }
    }
}
