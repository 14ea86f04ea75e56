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
        ReplicateColumns columns = new(
            table,
            ReplicateRun.Declared(table, layout.ReplicatePrefix) ?? Recognised(table)
        );
        name = file.Name;
        byPerson = person is not null;
        while (table.Next())
        {
            var key = (table.Text(household), table.Text(person));
            if (!rows.TryAdd(key, (columns.Capture(ofHousehold: !byPerson), table.Line)))
            {
                var expected = byPerson ? Messages.Roster.RowForEachPerson : Messages.Roster.RowForEachHousehold;
                options.Findings.Refuse(
                    table.Source,
                    household.Name,
                    Messages.Table.DuplicateOf(rows[key].Line),
                    expected
                );
            }
        }

        count = rows.Count > 0 ? rows.Values.First().Weights.Read(out _).Length : 1;
    }

    /// <summary>A person's replicates. Their absence is a fault only if they come to be needed.</summary>
    public IReplicateWeights Of(string household, string person, SourceRow source)
    {
        if (rows.TryGetValue((household, byPerson ? person : ""), out var row))
            return row.Weights;
        var found = byPerson
            ? Messages.Roster.HouseholdAndPerson(Fault.Quote(household), Fault.Quote(person))
            : Messages.Roster.Household(Fault.Quote(household));
        return new Missing(new(source, "household", found, Messages.Roster.RowIn(name)), count);
    }

    private static ReplicateRun Recognised(TableReader table)
    {
        if (ReplicateRun.Recognised(table.Header, isWanted: true) is not { } run)
            throw new InvalidInputException(table.Header.Lacks(table.FileName, "replicate_1"));
        table.Options.Findings.Doubt(run.TakenFrom(table.FileName));
        return run;
    }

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
