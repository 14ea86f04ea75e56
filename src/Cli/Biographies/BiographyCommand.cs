using FamilyEstimates.Domain;

namespace FamilyEstimates.Cli;

/// <summary>A command on biographies. How it took its columns and levels may explain a refusal, so it is told with one.</summary>
internal abstract class BiographyCommand(Terminal terminal, string name, Phrase purpose)
    : BaseCommand(terminal, name, purpose)
{
    protected sealed override void Run()
    {
        try
        {
            Analyse();
        }
        catch (InvalidInputException refusal)
        {
            throw new InvalidInputException(refusal.Faults) { Doubts = Findings.Doubts };
        }
    }

    protected abstract void Analyse();

    protected void DoubtIdle(IEnumerable<IFlag> flags, Phrase reason)
    {
        foreach (var flag in flags.Where(flag => flag.IsGiven))
            Findings.Doubt(Messages.EpisodeFile.NoEffect(flag.Name, reason));
    }
}
