using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>The families of a scenario in a year: of one type, or of all where the type is null.</summary>
internal sealed record ScenarioTotal(string Scenario, int Year, FamilyType? Type, double Families);

/// <summary>
/// A projection under each scenario, the first being the rates as given. Every count of families is multiplied by the
/// alignment.
/// </summary>
internal sealed record ProjectionResults(
    ProjectionInputs Inputs,
    IReadOnlyList<(string Name, FamilyProjection Projection)> Scenarios
)
{
    public const string BaselineName = "baseline";
    public const string HeadshipName = "headship";

    public FamilyProjection Baseline => Scenarios[0].Projection;

    /// <summary>The estimate that the baseline was scaled to meet, if any.</summary>
    public (int Year, double Families)? AlignedTo { get; init; }

    public double Alignment => AlignedTo is { } estimate ? estimate.Families / Baseline.Total(estimate.Year) : 1;

    /// <summary>
    /// Each scenario's families by year and type, and then the headship method's, which has no types.
    /// </summary>
    public IEnumerable<ScenarioTotal> Totals()
    {
        var alignment = Alignment;
        foreach (var (name, projection) in Scenarios)
        {
            var families = projection.Families.Where(row => row.ChildAges == AgeGroup.All);
            foreach (var rows in families.GroupBy(row => (row.Year, row.Type)))
                yield return new(name, rows.Key.Year, rows.Key.Type, alignment * rows.Sum(row => row.Families));
        }

        foreach (var (year, families) in Baseline.ByHeadshipRates())
            yield return new(HeadshipName, year, null, alignment * families);
    }

    /// <summary>What the projection leaves out or assumes.</summary>
    public IEnumerable<Phrase> Notes()
    {
        if (Baseline.Families.Count == 0)
            yield break;
        var baseYear = Baseline.Years[0];
        var firstWithFamilies = Baseline.Families[0].Year;
        var firstWithAllFathers = baseYear + Baseline.Schedule.ChildAges;
        if (firstWithFamilies > baseYear)
            yield return Messages.Projection.FamiliesStart(firstWithFamilies);
        yield return Messages.Projection.ChildrenCountUntil(Baseline.Schedule.ChildAges, Baseline.Schedule.TopParity);
        yield return Inputs.Fathers is { } fathers
            ? Messages.Projection.CustodyAssumed(fathers.CustodyAtDeath, fathers.CustodyAtSeparation)
            : Messages.Projection.FathersLeftOut;
        if (Inputs.Fathers is not null && firstWithFamilies < firstWithAllFathers)
            yield return Messages.Projection.EarlierFathersLeftOut(firstWithAllFathers);
        if (!Inputs.Immigration.All(ChildrenPass.KnowsChildren))
            yield return Messages.Projection.ImmigrantChildrenAssumed;
        if (AlignedTo is { } estimate)
            yield return Messages.Projection.Aligned(Alignment, estimate.Families, estimate.Year);
    }
}
