using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Distribution;

/// <summary>
/// Statistics Canada's classes of couples with children. In an intact family every child is of both partners, and in a
/// simple stepfamily every child is of the same one alone. Any other stepfamily is complex.
/// </summary>
internal static class StepfamilyStatus
{
    private const string Intact = "intact";
    private const string Simple = "simple_stepfamily";
    private const string Complex = "complex_stepfamily";
    private const string SimpleOrComplex = "unspecified_stepfamily";

    private enum Parentage
    {
        Unknown,
        Both,
        HeadAlone,
        SpouseAlone,
    }

    public static IReadOnlyList<string> Categories { get; } = [Intact, Simple, Complex, SimpleOrComplex];

    public static string Of(CensusFamily family)
    {
        if (family is not { Head: var head, Spouse: { } spouse })
            return Characteristic.None;
        var children = family.Children.Where(child => !IsTheirGrandchild(child, head, spouse));
        var parentages = children.Select(child => ParentageOf(child, head, spouse)).ToHashSet();
        var someAreUnknown = parentages.Remove(Parentage.Unknown);
        var hasStepchild = parentages.Any(parentage => parentage != Parentage.Both);
        if (parentages.Count > 1)
            return Complex;
        if (someAreUnknown)
            return hasStepchild ? SimpleOrComplex : Characteristic.Unknown;
        if (parentages.Count == 0)
            return Characteristic.None;
        return hasStepchild ? Simple : Intact;
    }

    /// <summary>The later definition puts a grandchild with no parent at home in the grandparents' family.</summary>
    private static bool IsTheirGrandchild(Person child, Person head, Person spouse) =>
        child.IsOnly(Relationships.Grandchild) && (head.IsHead || spouse.IsHead);

    /// <summary>A family's child who is not of one partner is of the other.</summary>
    private static Parentage ParentageOf(Person child, Person head, Person spouse) =>
        (IsChildOf(child, head, spouse), IsChildOf(child, spouse, head)) switch
        {
            (true, true) => Parentage.Both,
            (not false, false) => Parentage.HeadAlone,
            (false, not false) => Parentage.SpouseAlone,
            _ => Parentage.Unknown,
        };

    /// <summary>Null where it is not known. The code stepchild comes first, since some surveys link step-parents too.</summary>
    private static bool? IsChildOf(Person child, Person adult, Person partner)
    {
        if (adult.IsHead && child.IsOnly(Relationships.Stepchild))
            return false;
        if (child.Links is not { Mother: var mother, Father: var father })
            return null;
        if (mother.Names(adult) || father.Names(adult))
            return true;

        // One column cannot name two mothers, or two fathers.
        if (adult.HasSameSexAs(partner))
            return null;
        var isRuledOut = adult.Sex switch
        {
            Sexes.Female => IsNobody(mother),
            Sexes.Male => IsNobody(father),
            _ => (IsNobody(mother) || mother.Names(partner)) && (IsNobody(father) || father.Names(partner)),
        };
        return isRuledOut ? false : null;
    }

    private static bool IsNobody(ReportedLink link) => link == ReportedLink.Nobody || link.IsZero;
}
