using System.CommandLine;

namespace FamilyEstimates.Cli;

/// <summary>Something that a command takes: a named flag, or an operand known by its place.</summary>
internal interface IFlag : IExplained
{
    string Name { get; }

    bool IsGiven { get; }

    void AddTo(Command command);

    void ReadFrom(ParseResult parsed);
}
