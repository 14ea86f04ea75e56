using System.CommandLine;

namespace FamilyEstimates.Cli;

/// <summary>A command whose help ends with examples.</summary>
internal sealed class ExplainedCommand(string name, string description, params string[] examples)
    : Command(name, description)
{
    public string[] Examples => examples;
}
