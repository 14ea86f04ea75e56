namespace FamilyEstimates.Formats;

/// <summary>
/// Which columns of a table of episodes an analysis needs. Replicates are read only with a weight. A column that is not
/// named here is found by <see cref="EpisodeLayout"/>.
/// </summary>
internal sealed record EpisodeColumns(IReadOnlyList<string> Covariates, string? Weight = null)
{
    /// <summary>In place of a column of entries, says that everyone enters at 0.</summary>
    public const string NoEntry = "none";

    public string? Time { get; init; }

    public string? Entry { get; init; }

    public string? Event { get; init; }

    public string? Id { get; init; }

    /// <summary>The values that mark an event. With none, the column must hold 1 and 0, or true and false.</summary>
    public IReadOnlyList<string> EventValues { get; init; } = [];

    /// <summary>The covariates that are numbers unless they hold names. The others make groups, whatever they hold.</summary>
    public IReadOnlyList<string> Measures { get; init; } = [];

    /// <summary>The covariates that the user has asked to read as factors.</summary>
    public IReadOnlyList<string> Factors { get; init; } = [];

    public bool UsesReplicates { get; init; } = true;

    public CovariateColumn Gather(string name, int rows) => new(name, rows, UseOf(name));

    private ColumnUse UseOf(string name)
    {
        if (Factors.Contains(name))
            return ColumnUse.Factor;
        return Measures.Contains(name) ? ColumnUse.Measure : ColumnUse.Group;
    }
}

/// <summary>What a column is for, which decides what becomes of a word among its numbers.</summary>
internal enum ColumnUse
{
    Measure,
    Factor,
    Group,
    Identifier,
}
