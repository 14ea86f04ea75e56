using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>A roster that is ready for one job: its layout settled, and its household file in memory.</summary>
internal sealed class OpenRoster
{
    private readonly RosterLayout layout;
    private readonly RosterNeeds needs;
    private readonly HouseholdFile? households;

    public OpenRoster(TableReader table, RosterLayout declared, RosterNeeds needs, InputFile? householdFile)
    {
        Table = table;
        this.needs = needs;
        var key = declared["household"];
        using (
            var joined = householdFile is null ? null : TableFile.Open(householdFile, table.Options, [.. key.Wanted])
        )
        {
            layout = declared.Settled(table.Header, joined?.Header);
            households = joined is null ? null : new(joined, key, table, layout, needs);
        }

        new UnusedDesign(table, layout).Doubt(needs, hasReplicatesElsewhere: households?.Replicates is not null);
        table.ReadOnly(Reader(table).Columns);
    }

    public TableReader Table { get; }

    /// <summary>A reader of the roster's table, or of its blocks.</summary>
    public HouseholdReader Reader(TableReader rows) => new(rows, layout, needs, households);

    public Func<string> HouseholdIds(TableReader rows)
    {
        RosterField id = new(rows, layout["household"], "household", required: true);
        return () => id.Text;
    }

    /// <summary>Reports on the rows, once all have been read.</summary>
    public void End(RosterTally whole)
    {
        if (households is not null)
        {
            households.LeaveOutUnclaimed();
            whole.Add(households.Harmless);
        }

        whole.Report(Table.FileName, Table.Options.Findings);
    }
}
