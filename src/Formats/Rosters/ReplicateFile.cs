using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Replicate weights in a file of their own, keyed by household, or by household and person.</summary>
internal sealed class ReplicateFile
{
    private readonly Dictionary<(string Household, string Person), (IReplicateWeights Weights, long Line)> rows = [];
    private readonly bool byPerson;
    private readonly string name;
    private readonly int count;

    public ReplicateFile(InputFile file, RosterLayout layout, ReadOptions options)
    {
        using var table = TableFile.Open(file, options, "household");
        var household = table.Required("household");
        var person = table.Optional("person");
        var columns = ReplicateColumns.Find(table, layout.ReplicatePrefix)
            ?? throw new InvalidInputException(table.Header.Lacks(file.Name, "replicate_1"));
        name = file.Name;
        byPerson = person is not null;
        while (table.Next())
        {
            var key = (table.Text(household), table.Text(person));
            if (!rows.TryAdd(key, (columns.Capture(ofHousehold: !byPerson), table.Line)))
            {
                options.Findings.Refuse(
                    table.Source,
                    household.Name,
                    $"a duplicate of line {rows[key].Line}",
                    $"one row for each {(byPerson ? "person" : "household")}"
                );
            }
        }

        count = rows.Count > 0 ? rows.Values.First().Weights.Read(out _).Length : 1;
    }

    /// <summary>A person's replicates. Their absence is a fault only if they come to be needed.</summary>
    public IReplicateWeights Of(string household, string person, SourceRow source) =>
        rows.TryGetValue((household, byPerson ? person : ""), out var row)
            ? row.Weights
            : new Missing(
                new(
                    source,
                    "household",
                    $"household {Fault.Quote(household)}{(byPerson ? $", person {Fault.Quote(person)}" : "")}",
                    $"a row for it in {name}"
                ),
                count
            );

    private sealed record Missing(Fault Fault, int Count) : IReplicateWeights
    {
        public bool AreOfHousehold => false;

        public double[] Read(out List<Fault>? faults)
        {
            faults = [Fault];
            return new double[Count];
        }
    }
}
