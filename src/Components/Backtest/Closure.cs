using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>An estimate against the census of the same date.</summary>
public sealed record Closure(string Region, double Estimate, double Census)
{
    private readonly double estimate = Require.Count(Estimate);
    private readonly double census = Require.Count(Census);

    internal Closure(string region, Unchecked estimate, Unchecked census)
        : this(region, 0, 0)
    {
        this.estimate = estimate.Value;
        this.census = census.Value;
    }

    /// <summary>The region, which is not blank.</summary>
    public string Region
    {
        get;
        init => field = Require.Name(value);
    } = Require.Name(Region);

    /// <summary>The families estimated: a finite count of 0 or more.</summary>
    public double Estimate
    {
        get => estimate;
        init => estimate = Require.Count(value);
    }

    /// <summary>The families counted: a finite count of 0 or more.</summary>
    public double Census
    {
        get => census;
        init => census = Require.Count(value);
    }

    /// <summary>The estimate less the census.</summary>
    public double Difference => Estimate - Census;

    /// <summary>The error of closure, in percent of the census.</summary>
    public double ErrorPercent => 100 * Difference / Census;
}

/// <summary>One method's closure in every region.</summary>
public sealed record MethodClosure(string Method, IReadOnlyList<Closure> Regions)
{
    /// <summary>The method's name, which is not blank.</summary>
    public string Method
    {
        get;
        init => field = Require.Name(value);
    } = Require.Name(Method);

    /// <summary>Each region's closure.</summary>
    public IReadOnlyList<Closure> Regions
    {
        get;
        init => field = Require.Rows(value);
    } = Require.Rows(Regions);

    /// <summary>The closure of the regions' sum.</summary>
    public Closure Total =>
        new(
            Domain.Regions.Total,
            new Unchecked(ExactSum.Of(Regions, region => region.Estimate)),
            new Unchecked(ExactSum.Of(Regions, region => region.Census))
        );

    /// <summary>The mean over regions, large and small alike, of the error without its sign.</summary>
    public double MeanAbsoluteErrorPercent => Regions.Average(region => Math.Abs(region.ErrorPercent));

    /// <summary>The region with the largest error either way.</summary>
    public Closure Worst => Regions.MaxBy(region => Math.Abs(region.ErrorPercent))!;
}
