using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>The extra columns to tabulate by, and the file of replicate weights if they are not in the roster.</summary>
internal sealed record TabulationNeeds(IReadOnlyList<string> ExtraColumns, ReplicateFile? Replicates);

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
    private readonly ReplicateColumns? replicates = needs.Replicates is null
        ? ReplicateColumns.Find(table, layout.ReplicatePrefix, layout.WeightDivisor)
        : null;
    private readonly (string Name, Column Column, CellCache<string> Texts)[] extras =
    [
        .. needs.ExtraColumns.Select(name => (name, ExtraColumn(table, name), new CellCache<string>(text => text))),
    ];

    public string? Stratum { get; private set; }

    public string? Cluster { get; private set; }

    public void StartHousehold()
    {
        Stratum = Design(stratum, strata);
        Cluster = Design(cluster, clusters);
    }

    public Dictionary<string, string>? Extras() =>
        extras.Length == 0
            ? null
            : extras.ToDictionary(extra => extra.Name, extra => extra.Texts[table.Bytes(extra.Column)]);

    public IReplicateWeights? Replicates(string household, string person)
    {
        if (strata[stratum.Bytes] != Stratum)
            table.Options.Findings.Refuse(stratum.Fault("one stratum for the whole household"));
        if (clusters[cluster.Bytes] != Cluster)
            table.Options.Findings.Refuse(cluster.Fault("one cluster for the whole household"));
        return needs.Replicates?.Of(household, person, table.Source) ?? replicates?.Capture(ofHousehold: false);
    }

    private static Column ExtraColumn(TableReader table, string name) =>
        table.Optional(name)
        ?? throw new InvalidInputException(
            new Fault(
                new(table.FileName, table.Header.Line),
                name,
                "no such column or characteristic",
                $"one to tabulate by{Spelling.Suggest(name, Distribution.Characteristics.Names.Concat(table.Header.Columns.Select(column => column.Name)))}"
            )
        );

    private string? Design(RosterField field, CellCache<string?> names)
    {
        var name = names[field.Bytes];
        if (name is null && field.IsPresent && replicates is null && needs.Replicates is null)
            table.Options.Findings.Refuse(field.Fault("a value for every household, or no such column"));
        return name;
    }
}
