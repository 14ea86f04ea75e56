using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>All that a study knows apart from its censuses. Every series follows the order of the regions.</summary>
internal sealed record PublishedTotals
{
    public required IReadOnlyList<string> Regions { get; init; }

    public required PopulationByAge Population { get; init; }

    public required EventTotals Events { get; init; }

    /// <summary>Series that move with families, by name.</summary>
    public required IReadOnlyDictionary<string, YearlyFigures> Indicators { get; init; }

    public required HeadshipMethod? Headship { get; init; }

    public required ComponentRuns Components { get; init; }

    public required ISurveyCounts Surveys { get; init; }

    public required AssumedValues Assumed { get; init; }

    /// <summary>Each input that the study has, with its years.</summary>
    public IEnumerable<(Input Input, IReadOnlyList<int> Years)> Inputs()
    {
        if (Population.Years.Count > 0)
            yield return (Input.Population, [.. Population.Years]);
        foreach (var kind in Events.Given)
            yield return (Input.Event(kind), [.. Events[kind].Years]);
        if (Headship is not null)
            yield return (Input.Heads, [.. Headship.YearsOfHeads]);
        foreach (var (name, series) in Indicators)
            yield return (Input.Indicator(name), [.. series.Years]);
        if (Components.Files.Count > 0)
            yield return (Input.ComponentTables, [.. Components.Years]);
        if (Surveys.Years.Count > 0)
            yield return (Input.Surveys, Surveys.Years);
    }
}

/// <summary>What a study's surveys count in each region, under their own weights.</summary>
internal interface ISurveyCounts
{
    IReadOnlyList<int> Years { get; }

    /// <summary>
    /// The count under the weight that a survey method names, or else the study's. NaN where there is none.
    /// </summary>
    double[] Count(int year, CountedUnit unit, Method? weight = null);

    /// <summary>The number of equally weighted households that would be as precise as each region's sample.</summary>
    double[] EffectiveSample(int year);
}
