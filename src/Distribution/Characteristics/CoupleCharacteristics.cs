using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Distribution;

/// <summary>
/// The characteristics of couples that not every roster can tell. They are tabulated where it has links, or on request.
/// </summary>
internal static class CoupleCharacteristics
{
    public const string CoupleType = "couple_type";
    public const string Stepfamily = "stepfamily";

    private const string Married = "married";
    private const string CommonLaw = "common_law";

    public static IReadOnlyList<string> Names { get; } = [CoupleType, Stepfamily];

    /// <summary>Those to derive for a roster that starts with these persons. Its own column of the name comes first.</summary>
    public static List<Measure<CensusFamily>> For(DistributionOptions options, IReadOnlyList<Person> first)
    {
        var hasLinks = first.Any(person => person.Links is not null);
        Measure<CensusFamily>[] all =
        [
            new(new(CoupleType, Married, CommonLaw) { IsAlwaysTabulated = hasLinks }, TypeOf),
            new(new(Stepfamily, StepfamilyStatus.Categories) { IsAlwaysTabulated = hasLinks }, StepfamilyStatus.Of),
        ];
        return [.. all.Where(measure => IsDerived(measure.Characteristic.Name)).Select(UnlessGiven)];

        bool IsDerived(string name) =>
            options.ExtraColumns.Contains(name)
                ? !first.Any(person => person.Columns?.ContainsKey(name) == true)
                : hasLinks;
    }

    /// <summary>A caller of the library may give a column to later households only.</summary>
    private static Measure<CensusFamily> UnlessGiven(Measure<CensusFamily> derived) =>
        new(derived.Characteristic, family =>
            family.Head.Columns?.GetValueOrDefault(derived.Characteristic.Name) is { Length: > 0 } given
                ? given
                : derived.Label(family)
        );

    /// <summary>
    /// A marriage takes two, so one partner who is not married settles it, even where statuses are only legal. The code
    /// spouse settles nothing, since many surveys give it to any partner.
    /// </summary>
    private static string TypeOf(CensusFamily family)
    {
        if (family is not { Head: var head, Spouse: { } spouse })
            return Characteristic.None;
        if (IsUnmarried(head) || IsUnmarried(spouse))
            return CommonLaw;
        return IsMarried(head) || IsMarried(spouse) ? Married : Characteristic.Unknown;
    }

    /// <summary>Some surveys count the separated with the married.</summary>
    private static bool IsMarried(Person partner) =>
        partner.IsOnly(MaritalStatuses.Married | MaritalStatuses.Separated);

    private static bool IsUnmarried(Person partner) =>
        partner.IsOnly(Relationships.Partner) || partner.IsOnly(MaritalStatuses.All & ~MaritalStatuses.Married);
}
