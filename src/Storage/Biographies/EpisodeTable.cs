using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;

namespace FamilyEstimates.Storage;

/// <summary>Which columns of a table of episodes an analysis needs. Replicates are read only with a weight.</summary>
internal sealed record EpisodeColumns(IReadOnlyList<string> Covariates, string? Weight = null);

/// <summary>Reads a table of id, start, stop and event, by column. With no start everyone enters at 0, and with no id each row is a person.</summary>
internal static class EpisodeTable
{
    private static readonly CellType<bool> Event = CellTypes.Truth with { Expected = _ => "1 for an event, or 0 for none" };

    public static EpisodeSet Read(InputFile file, EpisodeColumns wanted, ReadOptions options)
    {
        using var table = TableReader.Open(file, options, "stop", "event");
        var (id, start, stop, outcome) = (table.Optional("id"), table.Optional("start"), table.Required("stop"), table.Required("event"));
        var weight = wanted.Weight is null ? null : table.Required(wanted.Weight);
        var replicates = weight is null ? null : ReplicateColumns.Find(table, "replicate");
        var ids = id is null ? null : new CovariateColumn(table, "id", id, isIdentifier: true);
        var columns = wanted.Covariates.Distinct().Where(name => name != "id").Select(name => new CovariateColumn(table, name, table.Required(name))).ToArray();

        List<double> starts = [], stops = [], weights = [];
        var (events, lines, replicated) = (new List<bool>(), new List<int>(), new List<double[]>());
        CellCache<bool?> outcomes = new(Event.Parse);
        while (table.Next())
        {
            if (lines.Count == Limits.TableRows) throw new InvalidInputException(new Fault(table.Source, null, "too many rows", $"at most {Limits.TableRows:N0}"));
            lines.Add((int)table.Line);
            starts.Add(start is null ? 0 : table.Number(start, NumberKind.Any));
            stops.Add(table.Number(stop, NumberKind.Any));
            events.Add(outcomes[table.Bytes(outcome)] ?? table.Value(outcome, Event) ?? false);
            if (weight is not null) weights.Add(table.Number(weight, NumberKind.Weight));
            if (replicates is not null)
            {
                replicated.Add(replicates.Capture(ofHousehold: false).Read(out var faults));
                faults?.ForEach(options.Findings.Refuse);
            }

            ids?.Read();
            foreach (var column in columns) column.Read();
        }

        var covariates = Array.ConvertAll(columns, column => column.ToCovariate());
        options.Findings.ThrowIfFaulty();
        return new([.. starts], [.. stops], [.. events], ids?.ToCovariate() ?? Covariate.Numeric("id", lines.Select(line => (double)line)), [.. lines])
        {
            File = file.Name,
            Covariates = covariates,
            Weights = weight is null ? null : [.. weights],
            Replicates = replicates is null ? null : [.. replicated],
        };
    }
}
