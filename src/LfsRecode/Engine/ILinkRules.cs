namespace FamilyEstimates.LfsRecode;

/// <summary>A way to find the partners and parents in a household whose roster has no conflict left.</summary>
internal interface ILinkRules
{
    /// <summary>
    /// The plausible sets of links, with shares that add up to 1. Reasons for review are added to the list.
    /// </summary>
    IEnumerable<(Kinship Links, double Share)> Link(IReadOnlyList<Person> persons, List<ReviewReason> reasons);
}
