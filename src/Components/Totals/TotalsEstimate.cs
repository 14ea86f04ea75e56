using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>A figure with its 90% interval.</summary>
/// <param name="Value">The figure.</param>
/// <param name="Error">The standard error of its logarithm.</param>
internal readonly record struct Bounded(double Value, double Error)
{
    public double Lower => Value * Math.Exp(-Confidence.Z90 * Error);

    public double Upper => Value * Math.Exp(Confidence.Z90 * Error);

    public bool Holds(double count) => Lower <= count && count <= Upper;
}

/// <summary>One unit's totals by one method, from its census to the last year that could be estimated.</summary>
internal sealed class TotalsEstimate(Method method, Basis basis, MethodResult result, YearlyFigures errors)
{
    private readonly Dictionary<string, int> positions = basis
        .Totals.Regions.Index()
        .ToDictionary(region => region.Item, region => region.Index);

    public Method Method => method;

    public CountedUnit Unit => basis.Unit;

    public Basis Basis => basis;

    public int CensusYear => basis.Year;

    public int LastYear => Years[^1];

    public ReferenceDate Date => basis.Period.Date;

    /// <summary>The census year, and then each year that has an estimate.</summary>
    public IReadOnlyList<int> Years { get; } = [basis.Year, .. errors.Years];

    public IReadOnlyList<string> Regions => basis.Totals.Regions;

    public IEnumerable<string> RegionsAndTotal => Regions.Append(Domain.Regions.Total);

    public InputUse Used => result.Used;

    public IReadOnlyList<LearntWeight> Learnt => result.Learnt;

    /// <summary>The sources that the method tells apart in the change. None, for most methods.</summary>
    public IReadOnlyList<ChangeSource> Sources { get; } =
    [.. result.Change?.Keys.Order() ?? Enumerable.Empty<ChangeSource>()];

    public Bounded this[int year, string region] => new(Count(year, region), Error(year, region));

    public double Count(int year, string region = Domain.Regions.Total)
    {
        if (year == CensusYear)
            return Of(basis.Counts, region);
        return region == Domain.Regions.Total && result.Total is { } total
            ? total(year)
            : Of(result.Figures[year], region);
    }

    /// <summary>A source's part in the change from the census to a year.</summary>
    public double Change(ChangeSource source, int year, string region) =>
        year == CensusYear ? 0 : Of(result.Change![source][year], region);

    private double Error(int year, string region)
    {
        if (year == CensusYear)
            return 0;
        return region == Domain.Regions.Total ? errors[year][Regions.Count] : errors[year][positions[region]];
    }

    private double Of(double[] figures, string region) =>
        region == Domain.Regions.Total ? ExactSum.Of(figures) : figures[positions[region]];
}
