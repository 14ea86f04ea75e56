using FamilyEstimates.Domain;

namespace FamilyEstimates.Cli;

/// <summary>Arguments that parse but make no sense together.</summary>
internal sealed class UsageException(Phrase words) : Exception(words.ToString())
{
    public Phrase Words { get; } = words;
}
