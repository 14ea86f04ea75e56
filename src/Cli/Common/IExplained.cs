using FamilyEstimates.Domain;

namespace FamilyEstimates.Cli;

/// <summary>A command or flag whose help comes from the catalogue.</summary>
internal interface IExplained
{
    void ExplainIn(Language language);
}
