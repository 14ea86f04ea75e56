using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>A lone adult or a couple whose codes and ages allow them to be a child's parents.</summary>
/// <param name="Position">The adult whose code fits best.</param>
/// <param name="Partner">That adult's partner, or the same position for a lone adult.</param>
/// <param name="Prior">What the codes say.</param>
/// <param name="AgeFit">How well the age at the birth suits, from 0 to 1.</param>
/// <param name="Class">A couple, or which kind of lone adult.</param>
internal readonly record struct PossibleParent(
    int Position,
    int Partner,
    LinkPrior Prior,
    double AgeFit,
    ParentsClass Class
)
{
    private static readonly AgeCurve MothersAge = RecodeParameters.Curve("mother");
    private static readonly AgeCurve FathersAge = RecodeParameters.Curve("father");

    public int First => Math.Min(Position, Partner);

    public int Last => Math.Max(Position, Partner);

    public static PossibleParent Of(Person[] persons, int child, int parent, int? partner, LinkPrior prior)
    {
        // Of a couple, the woman's age tells more, unless only the man can be the parent.
        var other = partner is { } position ? persons[position] : null;
        var mothers = other is { Sex: Sexes.Female } ? AgeAtBirth(other, persons[child]) : 0;
        var ageFit = mothers > 0 ? mothers : AgeAtBirth(persons[parent], persons[child]);
        return new(parent, partner ?? parent, prior, ageFit, other is null ? ClassOf(persons[parent]) : default);
    }

    private static double AgeAtBirth(Person parent, Person child) =>
        (parent.Sex == Sexes.Male ? FathersAge : MothersAge).Between(parent.Age, child.Age);

    private static ParentsClass ClassOf(Person alone)
    {
        if (alone.Sex == Sexes.Male)
            return ParentsClass.Man;
        return alone.IsNeverMarried ? ParentsClass.SingleWoman : ParentsClass.EverMarriedWoman;
    }
}
