using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>An estimate against the census of the same date.</summary>
public sealed record Closure(string Region, double Estimate, double Census)
{
    /// <summary>The estimate less the census.</summary>
    public double Difference => Estimate - Census;

    /// <summary>The error of closure, in percent of the census.</summary>
    public double ErrorPercent => 100 * Difference / Census;
}

/// <summary>One method's closure in every region.</summary>
public sealed record MethodClosure(string Method, IReadOnlyList<Closure> Regions)
{
    /// <summary>The closure of the regions' sum.</summary>
    public Closure Total =>
        new(
            Domain.Regions.Total,
            ExactSum.Of(Regions, region => region.Estimate),
            ExactSum.Of(Regions, region => region.Census)
        );

    /// <summary>The mean over regions, large and small alike, of the error without its sign.</summary>
    public double MeanAbsoluteErrorPercent => Regions.Average(region => Math.Abs(region.ErrorPercent));

    /// <summary>The region with the largest error either way.</summary>
    public Closure Worst => Regions.MaxBy(region => Math.Abs(region.ErrorPercent))!;
}
