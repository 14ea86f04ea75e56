using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// The extra columns to tabulate by, and the file of replicate weights if they are not in the roster.
/// </summary>
internal sealed record TabulationNeeds(IReadOnlyList<string> ExtraColumns, ReplicateFile? Replicates)
{
    /// <summary>A declared scale says that the survey has replicates.</summary>
    public bool HasReplicateScale { get; init; }

    /// <summary>The roster's columns that serve as replicate weights.</summary>
    public ReplicateRun? ReplicatesIn(TableReader table, RosterLayout layout)
    {
        if (Replicates is not null)
            return null;
        return ReplicateRun.Declared(table, layout.ReplicatePrefix)
            ?? ReplicateRun.Recognised(table.Header, HasReplicateScale);
    }
}

/// <summary>Reads what only tables need of a roster: strata, clusters, replicates and extra columns.</summary>
internal sealed class DesignColumns(
    TableReader table,
    RosterLayout layout,
    TabulationNeeds needs,
    RosterField stratum,
    RosterField cluster
)
{
    private readonly CellCache<string?> strata = stratum.Names();
    private readonly CellCache<string?> clusters = cluster.Names();
    private readonly ReplicateColumns? replicates = needs.ReplicatesIn(table, layout) is { } run
        ? new(table, run, layout.WeightDivisor)
        : null;
    private readonly Extra[] extras =
    [
        .. from name in needs.ExtraColumns
        where !CoupleCharacteristics.Names.Contains(name) || table.Optional(name) is not null
        select new Extra(name, ExtraColumn(table, name)),
    ];

    public string? Stratum { get; private set; }

    public string? Cluster { get; private set; }

    public void StartHousehold()
    {
        Stratum = Design(stratum, strata);
        Cluster = Design(cluster, clusters);
    }

    public Dictionary<string, string>? Extras() =>
        extras.Length == 0 ? null : extras.ToDictionary(extra => extra.Name, Category);

    public IReplicateWeights? Replicates(string household, string person)
    {
        if (strata[stratum.Bytes] != Stratum)
            table.Options.Findings.Refuse(stratum.Fault(Messages.Roster.OneStratum));
        if (clusters[cluster.Bytes] != Cluster)
            table.Options.Findings.Refuse(cluster.Fault(Messages.Roster.OneCluster));
        return needs.Replicates?.Of(household, person, table.Source) ?? replicates?.Capture(ofHousehold: false);
    }

    private static Column ExtraColumn(TableReader table, string name)
    {
        if (table.Optional(name) is { } found)
            return found;
        var columns = table.Header.Columns.Select(column => column.Name);
        string[] known = [.. Characteristics.Names, .. CoupleCharacteristics.Names, .. columns];
        var expected = Messages.Survey.ColumnToTabulate(Spelling.Suggest(name, known));
        SourceRow header = new(table.FileName, table.Header.Line);
        throw new InvalidInputException(new Fault(header, name, Messages.Survey.NoSuchColumn, expected));
    }

    private string Category(Extra extra)
    {
        var category = extra.Texts[table.Bytes(extra.Column)];
        if (Symbols.IsError(category))
            table.Refuse(extra.Column, Messages.Roster.NotAnError);
        return category;
    }

    private string? Design(RosterField field, CellCache<string?> names)
    {
        var name = names[field.Bytes];
        if (name is null && field.IsPresent && replicates is null && needs.Replicates is null)
            table.Options.Findings.Refuse(field.Fault(Messages.Roster.DesignForAll));
        return name;
    }

    private sealed record Extra(string Name, Column Column)
    {
        public CellCache<string> Texts { get; } = new(text => Symbols.IsMissing(text) ? "" : text);
    }
}
