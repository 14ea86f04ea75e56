namespace FamilyEstimates.Domain;

/// <summary>A value that has words of its own, which a message uses when the value is one of its arguments.</summary>
internal interface IWorded
{
    Phrase Words { get; }
}
