using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>A projection under each scenario, the first being the rates as given. Every count of families is multiplied by the alignment.</summary>
internal sealed record ProjectionResults(
    ProjectionInputs Inputs,
    IReadOnlyList<(string Name, FamilyProjection Projection)> Scenarios
)
{
    public const string BaselineName = "baseline";

    public FamilyProjection Baseline => Scenarios[0].Projection;

    /// <summary>The estimate that the baseline was scaled to meet, if any.</summary>
    public (int Year, double Families)? AlignedTo { get; init; }

    public double Alignment => AlignedTo is var (year, families) ? families / Baseline.Total(year) : 1;

    /// <summary>Each scenario's families by year and type, and then the headship method's, which has no types.</summary>
    public IEnumerable<(string Scenario, int Year, FamilyType? Type, double Families)> Totals() =>
        [
            .. from scenario in Scenarios
            from row in scenario
                .Projection.Families.Where(row => row.ChildAges == AgeGroup.All)
                .GroupBy(row => (row.Year, row.Type))
            select (scenario.Name, row.Key.Year, (FamilyType?)row.Key.Type, Alignment * row.Sum(cell => cell.Families)),
            .. Baseline
                .ByHeadshipRates()
                .Select(row => ("headship", row.Year, (FamilyType?)null, Alignment * row.Families)),
        ];

    /// <summary>What the projection leaves out or assumes.</summary>
    public IEnumerable<Phrase> Notes()
    {
        if (Baseline.Families.Count == 0)
            yield break;
        var first = Baseline.Families[0].Year;
        var top = Baseline.Schedule.TopParity;
        if (first > Baseline.Years[0])
        {
            yield return new(
                $"Families start in {first}. Before then, some children were born before the base.",
                $"Les familles commencent en {first}. Auparavant, des enfants sont nés avant l'année de base."
            );
        }

        yield return new(
            $"Children count until age {Baseline.Schedule.ChildAges}, and the highest number, {top}, means {top} or more.",
            $"Les enfants comptent jusqu'à {Baseline.Schedule.ChildAges} ans, et le nombre le plus élevé, {top}, veut dire {top} ou plus."
        );
        yield return Inputs.Fathers is { } fathers
            ? new(
                $"Children are assumed to go to the man after {fathers.CustodyAtDeath:P0} of mothers' deaths and {fathers.CustodyAtSeparation:P0} of separations. Stepfamilies are the couples that have such children.",
                $"Les enfants sont supposés aller à l'homme après {fathers.CustodyAtDeath:P0} des décès de mères et {fathers.CustodyAtSeparation:P0} des séparations. Les familles recomposées sont les couples ayant de tels enfants."
            )
            : new(
                $"Male lone parents and stepfamilies are left out: they need custody.csv, partners.csv and stepfamily_model.csv.",
                $"Les pères seuls et les familles recomposées sont omis : il leur faut custody.csv, partners.csv et stepfamily_model.csv."
            );
        if (Inputs.Fathers is not null && first < Baseline.Years[0] + Baseline.Schedule.ChildAges)
        {
            yield return new(
                $"Until {Baseline.Years[0] + Baseline.Schedule.ChildAges}, men who already had their children at the base are left out, since the base counts only women's.",
                $"Jusqu'en {Baseline.Years[0] + Baseline.Schedule.ChildAges}, les hommes qui avaient déjà la garde à l'année de base sont omis, la base ne comptant que les enfants des femmes."
            );
        }

        if (!Inputs.Immigration.All(ChildrenPass.KnowsChildren))
        {
            yield return new(
                $"Immigrant mothers have no children_ages, so their children are assumed to be like those of residents of the same age and parity.",
                $"Les mères immigrantes n'ont pas de children_ages : leurs enfants sont supposés semblables à ceux des résidentes de même âge et de même parité."
            );
        }

        if (AlignedTo is var (year, families))
        {
            yield return new(
                $"Families are multiplied by {Alignment:N4}, to meet the study's estimate of {families:N0} for {year}.",
                $"Les familles sont multipliées par {Alignment:N4}, pour rejoindre l'estimation de {families:N0} de l'étude pour {year}."
            );
        }
    }
}
