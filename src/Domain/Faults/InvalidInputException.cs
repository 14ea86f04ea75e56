namespace FamilyEstimates.Domain;

/// <summary>The input cannot give a right answer. Holds every fault found, not only the first.</summary>
public sealed class InvalidInputException(IReadOnlyList<Fault> faults)
    : Exception(string.Join(Environment.NewLine, faults))
{
    /// <summary>An input with one fault.</summary>
    public InvalidInputException(Fault fault)
        : this([fault]) { }

    /// <summary>The faults, by file and line.</summary>
    public IReadOnlyList<Fault> Faults { get; } = faults;

    /// <summary>The doubts that came before the refusal, and may explain it.</summary>
    internal IReadOnlyList<Phrase> Doubts { get; init; } = [];

    /// <summary>The findings that these faults are a copy of, if any.</summary>
    internal Findings? Origin { get; init; }
}
