using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>The share of an event table's counts that falls in one category of a column that the table lacks.</summary>
/// <param name="Input">The table's name: marriages, divorces, deaths or international_migration.</param>
/// <param name="Dimension">The column's name.</param>
/// <param name="Category">The category.</param>
/// <param name="Share">Its share. The shares of a dimension add up to 1.</param>
public sealed record Split(string Input, string Dimension, SplitCategory Category, double Share)
{
    /// <summary>The lowest share thought plausible.</summary>
    public double? Low { get; init; }

    /// <summary>The highest share thought plausible.</summary>
    public double? High { get; init; }

    /// <summary>Where the share comes from, or that it is assumed.</summary>
    public string Basis { get; init; } = "";

    /// <summary>The row that this came from.</summary>
    public SourceRow Source { get; init; }
}

/// <summary>A category of a split, with its label. It narrows one dimension and leaves the others whole.</summary>
public sealed record SplitCategory(string Label)
{
    /// <summary>The persons of the category.</summary>
    public PersonGroup Persons { get; init; } = PersonGroup.Everyone;

    /// <summary>Its dependent children.</summary>
    public DependentChildren Children { get; init; } = DependentChildren.All;

    /// <summary>Its region.</summary>
    public string? Region { get; init; }
}
