using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>A study's families in its last year. It has no types if its census has none.</summary>
internal sealed record StudyEstimate(int Year, double Families, IReadOnlyDictionary<FamilyType, double> ByType);

/// <summary>
/// Joins a projection to a study's estimate, type by type where the study has types, and says what the study counts
/// that the projection does not follow.
/// </summary>
internal sealed class Alignment(StudyEstimate estimate, FamilyProjection baseline)
{
    /// <summary>A factor beyond this, either way, is more than two sources of the same families usually differ by.</summary>
    private const double DoubtfulFactor = 1.1;

    public StudyEstimate Estimate => estimate;

    public bool IsByType => estimate.ByType.Count > 0;

    /// <summary>Whether the study's lone fathers, whom the projection lacks, are carried on with its lone mothers.</summary>
    public bool CarriesFathers =>
        IsByType && !HasAllFathers && Projected(FamilyType.FemaleLoneParent) > 0 && estimate.ByType[Fathers] > 0;

    private static FamilyType Fathers => FamilyType.MaleLoneParent;

    private bool HasAllFathers => baseline.HasAllFathers(estimate.Year) && Projected(Fathers) > 0;

    public double Projected(FamilyType? type) => baseline.Total(estimate.Year, type);

    /// <summary>What the projected families of a type are multiplied by. It is 1 if there are none to align.</summary>
    public double FactorOf(FamilyType type)
    {
        if (!IsByType)
            return estimate.Families / Projected(null);
        return IsFollowed(type) ? estimate.ByType[type] / Projected(type) : 1;
    }

    public bool IsFollowed(FamilyType type) => type == Fathers ? HasAllFathers : Projected(type) > 0;

    public List<ProjectedFamilies> Applied(IEnumerable<ProjectedFamilies> families)
    {
        var factors = Enum.GetValues<FamilyType>().ToDictionary(type => type, FactorOf);
        var aligned = families.Select(row => row with { Families = factors[row.Type] * row.Families }).ToList();
        if (!CarriesFathers)
            return aligned;

        var forEachMother = estimate.ByType[Fathers] / Projected(FamilyType.FemaleLoneParent);
        var fathers = families
            .Where(row => row.Type == FamilyType.FemaleLoneParent)
            .Select(row => row with { Type = Fathers, Families = forEachMother * row.Families });
        var all = aligned.Where(row => row.Type != Fathers).Concat(fathers);
        return [.. all.OrderBy(row => (row.Year, row.ChildAges != AgeGroup.All, row.ChildAges.From, row.Type))];
    }

    public IEnumerable<Phrase> Notes()
    {
        var year = estimate.Year;
        var childAges = baseline.Schedule.ChildAges;
        if (!IsByType)
        {
            yield return Messages.Projection.Aligned(FactorOf(FamilyType.Couple), estimate.Families, year);
            yield return Messages.Alignment.NoTypes(Phrase.Join(", ", KindsLacking()));
            yield break;
        }

        foreach (var (type, families) in estimate.ByType)
        {
            if (IsFollowed(type))
                yield return Messages.Alignment.OfType(Name(type), FactorOf(type), families, year);
            else if (type == Fathers && CarriesFathers)
                yield return Messages.Alignment.FathersCarried(families, year);
            else if (families > 0)
                yield return Messages.Alignment.TypeLacking(Name(type), families, year);
        }

        if (HasOnlyMarriedCouples())
            yield return Messages.Alignment.CouplesStandIn;
        yield return Messages.Alignment.LoneParentsStandIn(childAges);
    }

    public IEnumerable<Phrase> Doubts()
    {
        var factors = IsByType
            ? estimate.ByType.Keys.Select(type => (Name: Name(type), Factor: FactorOf(type)))
            : [(Name: Messages.Alignment.AllFamilies, Factor: FactorOf(FamilyType.Couple))];
        return factors
            .Where(kind => kind.Factor is > DoubtfulFactor or < 1 / DoubtfulFactor)
            .Select(kind => Messages.Alignment.FarApart(kind.Name, kind.Factor));
    }

    private static Phrase Name(FamilyType type) =>
        type switch
        {
            FamilyType.Couple => Messages.Alignment.Couples,
            FamilyType.MaleLoneParent => Messages.Alignment.LoneFathers,
            _ => Messages.Alignment.LoneMothers,
        };

    private bool HasOnlyMarriedCouples() =>
        baseline.Schedule.Statuses.All(status => !status.InUnion || status.Name is "married" or "remarried");

    private IEnumerable<Phrase> KindsLacking()
    {
        if (!HasAllFathers)
            yield return Messages.Alignment.LoneFathers;
        if (HasOnlyMarriedCouples())
            yield return Messages.Alignment.CommonLawCouples;
        yield return Messages.Alignment.ParentsOfGrownChildren(baseline.Schedule.ChildAges);
    }
}
