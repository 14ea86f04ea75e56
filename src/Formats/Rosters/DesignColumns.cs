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
    RosterField cluster,
    HouseholdRow? joined
)
{
    private readonly CellCache<string?> strata = stratum.Names();
    private readonly CellCache<string?> clusters = cluster.Names();
    private readonly ReplicateColumns? replicates =
        joined?.File.Replicates is null && needs.ReplicatesIn(table, layout) is { } run
            ? new(table, run, layout.WeightDivisor)
            : null;
    private readonly Extra[] extras =
    [
        .. from name in needs.ExtraColumns
        let isInFile = table.Header.Has(name) || joined?.File.Extras.ContainsKey(name) == true
        where isInFile || !CoupleCharacteristics.Names.Contains(name)
        select new Extra(name, ExtraField(table, name, joined)),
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
        return needs.Replicates?.Of(household, person, table.Source)
            ?? joined?.Replicates
            ?? replicates?.Capture(ofHousehold: false);
    }

    private static RosterField ExtraField(TableReader table, string name, HouseholdRow? joined)
    {
        var source = FieldSource.Plain(name);
        if (source.In(table.Header, FieldPlace.Roster) is { } own)
            return new(table, own, name, required: true);
        if (joined?.File.Extras.GetValueOrDefault(name) is { } held)
            return new(table, source, joined, held);
        var columns = table.Header.Columns.Concat(joined?.File.Header.Columns ?? []).Select(column => column.Name);
        string[] known = [.. Characteristics.Names, .. CoupleCharacteristics.Names, .. columns];
        var expected = Messages.Survey.ColumnToTabulate(Spelling.Suggest(name, known));
        SourceRow header = new(table.FileName, table.Header.Line);
        throw new InvalidInputException(new Fault(header, name, Messages.Survey.NoSuchColumn, expected));
    }

    private string Category(Extra extra)
    {
        var category = extra.Texts[extra.Field.Bytes];
        if (Symbols.IsError(category))
            table.Options.Findings.Refuse(extra.Field.Fault(Messages.Roster.NotAnError));
        return category;
    }

    private string? Design(RosterField field, CellCache<string?> names)
    {
        var name = names[field.Bytes];
        var hasReplicates = replicates is not null || needs.Replicates is not null || joined?.Replicates is not null;
        if (name is null && field.IsPresent && !hasReplicates && joined is not { IsFound: false })
            table.Options.Findings.Refuse(field.Fault(Messages.Roster.DesignForAll));
        return name;
    }

    private sealed record Extra(string Name, RosterField Field)
    {
        public CellCache<string> Texts { get; } = new(text => Symbols.IsMissing(text) ? "" : text);
    }
}
