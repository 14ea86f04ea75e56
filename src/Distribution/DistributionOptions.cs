using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>How a survey's families are weighted and tabulated.</summary>
public sealed record DistributionOptions
{
    /// <summary>Whose weight a family carries.</summary>
    public FamilyWeight Weight
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>
    /// Tables to add to the built-in ones, each a list of characteristics or of extra columns of the head's row.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<string>> By
    {
        get;
        init => field = Require.That(AreTables(value), value, "tables that each name a characteristic");
    } = [];

    /// <summary>The age groups of heads and spouses, by their lowest ages.</summary>
    public IReadOnlyList<int> AgeGroups
    {
        get;
        init => field = Require.That(AreAges(value), value, "ages from 0 to 130");
    } = [15, 25, 35, 45, 55, 65];

    /// <summary>The age groups of the youngest child, by their lowest ages.</summary>
    public IReadOnlyList<int> ChildAgeGroups
    {
        get;
        init => field = Require.That(AreAges(value), value, "ages from 0 to 130");
    } = [0, 5, 10, 15, 20, 25];

    /// <summary>
    /// What the sum of squared differences over the replicates is multiplied by. Null is one over their number.
    /// </summary>
    public double? ReplicateScale
    {
        get;
        init =>
            field = Require.That(value is null or (> 0 and < double.PositiveInfinity), value, "a finite scale above 0");
    }

    /// <summary>What to do about a stratum with one cluster.</summary>
    public SingleClusterPolicy SingleCluster
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>What a command or a study says of the replicates, apart from <see cref="ReplicateScale"/>.</summary>
    internal ReplicateDesign GivenReplicates { get; init; } = ReplicateDesign.Unstated;

    /// <summary>What the roster's layout says of them.</summary>
    internal ReplicateDesign LayoutReplicates { get; init; } = ReplicateDesign.Unstated;

    /// <summary>The design in force.</summary>
    internal ReplicateDesign Replicates => (GivenReplicates with { Scale = ReplicateScale }).Over(LayoutReplicates);

    internal ShareEstimator Estimator { get; init; }

    internal Counting Counting { get; init; }

    /// <summary>
    /// The names in <see cref="By"/> to look for among the roster's columns. Those of <see cref="CoupleCharacteristics"/>
    /// need not be there.
    /// </summary>
    internal IReadOnlyList<string> ExtraColumns =>
        [.. By.SelectMany(names => names).Distinct().Except(Characteristics.Names)];

    private static bool AreAges(IReadOnlyList<int>? ages) =>
        ages is not null && ages.All(age => age is >= 0 and <= AgeGroup.Oldest);

    private static bool AreTables(IReadOnlyList<IReadOnlyList<string>>? tables) =>
        tables is not null && tables.All(names => names is { Count: > 0 } && !names.Any(string.IsNullOrWhiteSpace));
}

/// <summary>Whose weight a family carries.</summary>
public enum FamilyWeight
{
    /// <summary>That of its own head: the husband, or the lone parent.</summary>
    Head,

    /// <summary>That of its household.</summary>
    Household,

    /// <summary>That of the spouse, or of the lone parent where there is none.</summary>
    Spouse,
}

/// <summary>One cluster shows no variation, so a stratum with only one needs an assumption.</summary>
public enum SingleClusterPolicy
{
    /// <summary>Make none, and refuse the survey.</summary>
    Refuse,

    /// <summary>The cluster was certain to be drawn, and adds no variance.</summary>
    Certainty,

    /// <summary>Measure the cluster against the mean of all clusters, which errs on the high side.</summary>
    Adjust,

    /// <summary>The stratum adds as much variance as the others do on average.</summary>
    Average,
}
