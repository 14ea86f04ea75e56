using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Formats;

/// <summary>Whom a rate's events are divided by.</summary>
internal enum Denominator
{
    /// <summary>The file does not say, so they are taken to be the women at risk.</summary>
    Unstated,
    AtRisk,
    AllWomen,
}

/// <summary>A row of a table of rates, for an age or a group. A null year, status or parity stands for all.</summary>
internal sealed record PublishedRate(int? Year, int FirstAge, int LastAge, string? Status, int? Parity, double Value)
{
    /// <summary>For a change of status, the status entered.</summary>
    public string? To { get; init; }

    public Denominator Denominator { get; init; }

    public SourceRow Source { get; init; }

    /// <summary>The values of its single ages, once it has been spread.</summary>
    public double[]? ByAge { get; init; }

    public bool IsOpen => LastAge == AgeGroup.Oldest && FirstAge > 0;

    public int Width => LastAge - FirstAge + 1;

    public string Ages => FirstAge == LastAge ? $"{FirstAge}" : new AgeGroup(FirstAge, LastAge).ToString();

    /// <summary>What the rows of one curve by age have in common.</summary>
    public RateCurve Curve => new(Year, Status, Parity, To);

    public bool SharesAgesWith(PublishedRate other) => FirstAge <= other.LastAge && other.FirstAge <= LastAge;

    /// <summary>An open group of mortality is the table's last age. Any other stands for each of its ages.</summary>
    public int OldestIn(RateKind kind) => kind == RateKind.Mortality && IsOpen ? FirstAge : LastAge;
}

internal sealed record RateCurve(int? Year, string? Status, int? Parity, string? To);
