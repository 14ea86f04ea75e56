using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Distribution;

/// <summary>What a survey's review cases could do to its direct tables. It serves one thread at a time.</summary>
internal sealed class CaseEffects
{
    private readonly ProfileCount count;
    private readonly Func<string, string> regionOf;
    private readonly IReadOnlyDictionary<CountedUnit, IReadOnlyDictionary<string, double>> totals;
    private readonly ReleasePolicy policy;
    private readonly List<string> regions;
    private readonly Dictionary<string, Doubted> cases = [];

    /// <param name="count">The whole survey, with each case under its best guess.</param>
    /// <param name="doubted">The cases, as the rules leave them.</param>
    /// <param name="totals">Each region's total, for the units that have one.</param>
    /// <param name="regionOf">The region that a spelling in the roster stands for.</param>
    /// <param name="policy">The thresholds and the rounding base.</param>
    public CaseEffects(
        ProfileCount count,
        IEnumerable<RecodedHousehold> doubted,
        IReadOnlyDictionary<CountedUnit, IReadOnlyDictionary<string, double>> totals,
        Func<string, string> regionOf,
        ReleasePolicy policy
    )
    {
        this.count = count;
        this.totals = totals;
        this.regionOf = regionOf;
        this.policy = policy;
        regions = [.. count.Sizes.Keys.Select(key => regionOf(key.Region)).Distinct().Order(NaturalOrder.Instance)];
        foreach (var household in doubted)
            cases[household.Household.Id] = Locate(household);

        var effects = Tables().ConvertAll(table => new TableEffect(table, Sizes(table.Unit), policy));
        foreach (var one in cases.Values)
            one.Weigh(effects);
    }

    /// <summary>The rows of the tables.</summary>
    public IReadOnlyList<string> Regions => regions;

    /// <summary>
    /// The change that deciding a case is expected to make, in points: see <see cref="TableEffect"/>. It is measured
    /// against the tables of best guesses, so other decisions do not alter it.
    /// </summary>
    public double Effect(string household) => cases[household].Effect;

    /// <summary>Whether no choice among the open cases' readings would change a rounded figure.</summary>
    public bool IsSettled(IEnumerable<RecodedHousehold> decided, IEnumerable<string> open)
    {
        var left = open.Select(household => cases[household]).ToList();

        // A figure is rounded to a multiple next to it, so one that moves by two bases cannot keep it.
        if (left.Exists(one => one.LargestChange >= 2 * policy.RoundingBase || one.HasUnlistedReadings))
            return false;
        var made = decided.Select(Deciding).ToList();
        foreach (var table in Tables())
        {
            made.ForEach(table.Regroup);
            if (!SteadyRounding.Holds(table, left.Select(one => one.Choices), policy.RoundingBase))
                return false;
        }

        return true;
    }

    /// <summary>From a case's best guess to another grouping. Only tables drawn after this have a place for it.</summary>
    public Regrouping Deciding(RecodedHousehold decided) =>
        cases[decided.Household.Id].Unchanged with
        {
            To = count.Locate(decided),
        };

    /// <summary>Every table of every unit, with each case under its best guess.</summary>
    public List<MovableTable> Tables() =>
        [
            .. from unit in count.Samples
            let sample = Weighted(unit.Key, unit.Value)
            from names in Tabulation.Wanted(unit.Value, count.Options)
            select new MovableTable(unit.Key, names, sample),
        ];

    private WeightedSample Weighted(CountedUnit unit, UnitSample sample)
    {
        int[] rows = [.. sample.Profiles.Select(profile => RowOf(profile.Region))];
        var given = totals.GetValueOrDefault(unit);
        return new(sample, regions, rows, given is null ? null : [.. regions.Select(region => given[region])]);
    }

    private int[] Sizes(CountedUnit unit)
    {
        var sizes = new int[regions.Count];
        foreach (var (key, size) in count.Sizes.Where(size => size.Key.Unit == unit))
            sizes[RowOf(key.Region)] += size;
        return sizes;
    }

    private int RowOf(string spelling) => regions.IndexOf(regionOf(spelling));

    private Doubted Locate(RecodedHousehold household)
    {
        var bestGuess = count.Locate(household);
        Regrouping unchanged = new(RowOf(household.Household.Region), bestGuess, bestGuess);
        var choices = household.Possibilities.Select(reading =>
            unchanged with
            {
                To = count.Locate(household.As(reading)),
            }
        );
        return new(household, unchanged, [.. choices]);
    }

    /// <summary>A case, with a regrouping for each of its readings.</summary>
    private sealed record Doubted(RecodedHousehold Household, Regrouping Unchanged, List<Regrouping> Choices)
    {
        public double Effect { get; private set; }

        public double LargestChange { get; private set; }

        /// <summary>A very large household has more readings than the rules list.</summary>
        public bool HasUnlistedReadings =>
            Household.Possibilities.All(reading => reading.CensusFamilies > Household.FamilyRange.Fewest)
            || Household.Possibilities.All(reading => reading.CensusFamilies < Household.FamilyRange.Most);

        public void Weigh(List<TableEffect> tables)
        {
            foreach (var (reading, choice) in Household.Possibilities.Zip(Choices))
            {
                foreach (var (points, largest) in tables.Select(table => table.Of(choice)))
                {
                    Effect += reading.Plausibility * points;
                    LargestChange = Math.Max(LargestChange, largest);
                }
            }
        }
    }
}
