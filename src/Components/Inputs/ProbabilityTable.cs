using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>Probabilities by sex, age group and marital status. The file names the table in faults.</summary>
public sealed record ProbabilityTable(string File, IReadOnlyList<ProbabilityRow> Rows);

/// <summary>The probability of a group. A null region applies wherever no row of the region's own does.</summary>
public sealed record ProbabilityRow(string? Region, PersonGroup Persons, double Probability)
{
    private readonly double probability = RequireInput.NetProbability(Probability);

    internal ProbabilityRow(string? region, PersonGroup persons, Unchecked probability)
        : this(region, persons, 0) => this.probability = probability.Value;

    /// <summary>The region, which may be null but not blank.</summary>
    public string? Region
    {
        get;
        init => field = Require.NameOrNull(value);
    } = Require.NameOrNull(Region);

    /// <summary>The group of persons.</summary>
    public PersonGroup Persons
    {
        get;
        init => field = RequireInput.Persons(value);
    } = RequireInput.Persons(Persons);

    /// <summary>From 0 to 1. Only the net formation of a marriage may be negative, down to -1.</summary>
    public double Probability
    {
        get => probability;
        init => probability = RequireInput.NetProbability(value);
    }

    /// <summary>The row that this came from.</summary>
    public SourceRow Source { get; init; }

    /// <summary>The persons that the row applies to. The separated are still married.</summary>
    internal PersonGroup Scope =>
        Persons.Status.HasFlag(MaritalStatuses.Married)
            ? Persons with
            {
                Status = Persons.Status | MaritalStatuses.Separated,
            }
            : Persons;
}
