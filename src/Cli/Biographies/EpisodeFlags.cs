using FamilyEstimates.Domain;
using FamilyEstimates.Formats;

namespace FamilyEstimates.Cli;

/// <summary>The flags that name the columns of a table of episodes.</summary>
internal sealed class EpisodeFlags
{
    private readonly Flag<string?> time = Flags.Column("--time", Messages.Help.TimeColumn);
    private readonly Flag<string?> entry = Flags.Column("--entry", Messages.Help.EntryColumn);
    private readonly Flag<string?> outcome = Flags.Column("--event", Messages.Help.EventColumn);
    private readonly Flag<string[]> eventValues = Flags.Repeated("--event-value", Messages.Help.EventValue);
    private readonly Flag<string?> id = Flags.Column("--id", Messages.Help.IdColumn);

    public IFlag[] All => [time, entry, outcome, eventValues, id];

    /// <summary>A table whose time is named holds episodes, whatever other columns it has.</summary>
    public bool NamesTime => time.IsGiven;

    public EpisodeColumns Columns(IReadOnlyList<string> covariates, string? weight) =>
        new(covariates, weight)
        {
            Time = time.Value,
            Entry = entry.Value,
            Event = outcome.Value,
            EventValues = Flags.Names(eventValues.Value),
            Id = id.Value,
        };
}
