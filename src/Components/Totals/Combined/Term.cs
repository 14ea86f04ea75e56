namespace FamilyEstimates.Components;

/// <summary>One term of a model of growth, with what is believed of its weight before any closure is seen.</summary>
/// <param name="Name">Its code, or an indicator's own name.</param>
/// <param name="Source">The part of the change that it counts under.</param>
/// <param name="Prior">The mean of its weight.</param>
/// <param name="Spread">The standard deviation of its weight.</param>
/// <param name="Persistence">The correlation of its weights five years apart.</param>
internal sealed record Term(string Name, ChangeSource Source, double Prior, double Spread, double Persistence);

/// <summary>The years from a census to a later date.</summary>
/// <param name="Years">The span.</param>
/// <param name="Opening">Each region's count at the census.</param>
/// <param name="Values">Each term's value in each region.</param>
internal sealed record OpenInterval(CensusYears Years, double[] Opening, IReadOnlyList<double[]> Values);

/// <summary>
/// An interval whose closing census is known, with the growth in each region that the terms are to explain.
/// </summary>
internal sealed record ClosedInterval(OpenInterval Interval, double[] Closing, double[] Growth)
{
    public CensusYears Years => Interval.Years;
}
