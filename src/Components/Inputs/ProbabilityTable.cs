using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>Probabilities by sex, age group and marital status. The file names the table in faults.</summary>
public sealed record ProbabilityTable(string File, IReadOnlyList<ProbabilityRow> Rows);

/// <summary>The probability of a group. A null region applies wherever no row of the region's own does.</summary>
public sealed record ProbabilityRow(string? Region, PersonGroup Persons, double Probability)
{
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
