using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>The families of a scenario in a year: of one type, or of all where the type is null.</summary>
internal sealed record ScenarioTotal(string Scenario, int Year, FamilyType? Type, double Families);

/// <summary>A projection under each scenario, the first being the rates as given.</summary>
internal sealed record ProjectionResults(
    ProjectionInputs Inputs,
    IReadOnlyList<(string Name, FamilyProjection Projection)> Scenarios
)
{
    public const string BaselineName = "baseline";
    public const string HeadshipName = "headship";

    public FamilyProjection Baseline => Scenarios[0].Projection;

    /// <summary>What joins the baseline to a study, if anything. Every scenario takes the same factors.</summary>
    public Alignment? Alignment { get; init; }

    /// <summary>What holds the baseline to an official projection, if anything.</summary>
    public PopulationHold? Hold { get; init; }

    /// <summary>The factors that give the figures which scenarios state.</summary>
    public IReadOnlyList<SolvedFactor> Solved { get; init; } = [];

    /// <summary>The baseline's families, aligned.</summary>
    public IReadOnlyList<ProjectedFamilies> Families => Aligned(Baseline);

    /// <summary>The baseline's stepfamilies, aligned.</summary>
    public IEnumerable<(int Year, CoupleCount Couples)> Stepfamilies
    {
        get
        {
            var factor = FactorOf(FamilyType.Couple);
            return Baseline.Stepfamilies.Select(row =>
                (row.Year, row.Couples with { Couples = factor * row.Couples.Couples })
            );
        }
    }

    /// <summary>The year whose families per woman the headship method holds, in which it equals the baseline.</summary>
    public int HeadshipYear => Alignment?.Estimate.Year ?? Baseline.Families[0].Year;

    /// <summary>
    /// Whether the headship method takes the baseline's lone fathers, since its own year has only some of them.
    /// </summary>
    public bool HeadshipBorrowsFathers =>
        Inputs.Fathers is not null && !Baseline.HasAllFathers(HeadshipYear) && Alignment?.CarriesFathers != true;

    /// <summary>
    /// Each scenario's families by year and type, and then the headship method's, which has no types.
    /// </summary>
    public List<ScenarioTotal> Totals() =>
        [.. Scenarios.SelectMany(scenario => TotalsOf(scenario.Name, scenario.Projection)), .. ByHeadshipRates()];

    /// <summary>What the projection leaves out or assumes.</summary>
    public IEnumerable<Phrase> Notes() => new ProjectionNotes(this).All();

    private double FactorOf(FamilyType type) => Alignment?.FactorOf(type) ?? 1;

    private IReadOnlyList<ProjectedFamilies> Aligned(FamilyProjection projection) =>
        Alignment?.Applied(projection.Families) ?? projection.Families;

    private IEnumerable<ScenarioTotal> TotalsOf(string name, FamilyProjection projection) =>
        Aligned(projection)
            .Where(row => row.ChildAges == AgeGroup.All)
            .GroupBy(row => (row.Year, row.Type), row => row.Families)
            .Select(rows => new ScenarioTotal(name, rows.Key.Year, rows.Key.Type, rows.Sum()));

    /// <summary>It covers the baseline's families: each type is aligned alike, and lone fathers keep their share.</summary>
    private IEnumerable<ScenarioTotal> ByHeadshipRates()
    {
        var baseline = TotalsOf(BaselineName, Baseline).ToLookup(row => row.Year);
        return baseline.Select(year => new ScenarioTotal(
            HeadshipName,
            year.Key,
            null,
            Heads(year.Key) + Fathers(year.Key)
        ));

        double Heads(int year)
        {
            var (couples, loneMothers) = Baseline.ByHeadshipRates(HeadshipYear, year);
            return (FactorOf(FamilyType.Couple) * couples) + (FactorOf(FamilyType.FemaleLoneParent) * loneMothers);
        }

        double Fathers(int year)
        {
            if (HeadshipBorrowsFathers)
                return FathersOfBaseline(year);
            return Heads(HeadshipYear) > 0 ? FathersOfBaseline(HeadshipYear) * Heads(year) / Heads(HeadshipYear) : 0;
        }

        double FathersOfBaseline(int year) =>
            baseline[year].Where(row => row.Type == FamilyType.MaleLoneParent).Sum(row => row.Families);
    }
}
