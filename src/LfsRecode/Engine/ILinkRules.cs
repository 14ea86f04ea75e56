namespace FamilyEstimates.LfsRecode;

/// <summary>A way to find the partners and parents in a household whose roster has no conflict left.</summary>
internal interface ILinkRules
{
    /// <summary>
    /// The plausible sets of links. Their shares add up to 1, less that of the sets too many or too unlikely to list.
    /// Reasons for review are added to the list.
    /// </summary>
    IEnumerable<(Kinship Links, double Share)> Link(Person[] persons, List<ReviewReason> reasons);

    /// <summary>Sets of links that bound the number of families, where the plausible ones are too many to list.</summary>
    IEnumerable<Kinship> FewestAndMost(Person[] persons) => [];
}
