using System.CommandLine;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Cli;

/// <summary>A command as the parser knows it, whose help ends with examples.</summary>
internal sealed class ExplainedCommand(string name, Phrase purpose, params string[] examples)
    : Command(name),
        IExplained
{
    public string[] Examples => examples;

    public void ExplainIn(Language language) => Description = language[purpose];
}
