using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>The share of an event table's counts that falls in one category of a column that the table lacks.</summary>
/// <param name="Input">The table's name: marriages, divorces, deaths or international_migration.</param>
/// <param name="Dimension">The column's name.</param>
/// <param name="Category">The category.</param>
/// <param name="Share">Its share. The shares of a dimension add up to 1.</param>
public sealed record Split(string Input, string Dimension, SplitCategory Category, double Share)
{
    private readonly double share = Require.Probability(Share);
    private readonly double? low;
    private readonly double? high;

    internal Split(string input, string dimension, SplitCategory category, Unchecked share, double? low, double? high)
        : this(input, dimension, category, 0)
    {
        this.share = share.Value;
        this.low = low;
        this.high = high;
    }

    /// <summary>The table's name: marriages, divorces, deaths or international_migration.</summary>
    public string Input
    {
        get;
        init => field = RequireInput.SplitInput(value);
    } = RequireInput.SplitInput(Input);

    /// <summary>The column's name.</summary>
    public string Dimension
    {
        get;
        init => field = Require.Name(value);
    } = Require.Name(Dimension);

    /// <summary>The category.</summary>
    public SplitCategory Category
    {
        get;
        init => field = Require.Given(value);
    } = Require.Given(Category);

    /// <summary>Its share, from 0 to 1.</summary>
    public double Share
    {
        get => share;
        init => share = Require.Probability(value);
    }

    /// <summary>The lowest share thought plausible.</summary>
    public double? Low
    {
        get => low;
        init => low = Require.Probability(value);
    }

    /// <summary>The highest share thought plausible.</summary>
    public double? High
    {
        get => high;
        init => high = Require.Probability(value);
    }

    /// <summary>Where the share comes from, or that it is assumed.</summary>
    public string Basis { get; init; } = "";

    /// <summary>The row that this came from.</summary>
    public SourceRow Source { get; init; }

    /// <summary>
    /// The same split with a share that is being tried. At a corner of several ranges it can be negative.
    /// </summary>
    internal Split WithShare(double tried) =>
        new(Input, Dimension, Category, new Unchecked(tried), Low, High) { Basis = Basis, Source = Source };
}

/// <summary>A category of a split, with its label. It narrows one dimension and leaves the others whole.</summary>
public sealed record SplitCategory(string Label)
{
    /// <summary>The persons of the category.</summary>
    public PersonGroup Persons
    {
        get;
        init => field = RequireInput.Persons(value);
    } = PersonGroup.Everyone;

    /// <summary>Its dependent children.</summary>
    public DependentChildren Children
    {
        get;
        init => field = RequireInput.Children(value);
    } = DependentChildren.All;

    /// <summary>Its region.</summary>
    public string? Region
    {
        get;
        init => field = Require.NameOrNull(value);
    }
}
