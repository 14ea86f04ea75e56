using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// A file with one row for each household, joined to a roster. It holds only what the job needs and the roster lacks.
/// </summary>
internal sealed class HouseholdFile
{
    private readonly TableReader table;
    private readonly HouseholdIndex index;
    private readonly bool[] hasPersons;
    private readonly int capacity;

    // Each takes something from the current row, for the household of a number.
    private readonly List<Action<int>> keepers = [];

    /// <summary>Reads the whole of the table.</summary>
    /// <param name="table">The household file.</param>
    /// <param name="key">The layout's source of the household's id.</param>
    /// <param name="roster">The roster, of which only the header is looked at.</param>
    /// <param name="layout">The layout, settled for the two files.</param>
    /// <param name="needs">What the job needs.</param>
    public HouseholdFile(TableReader table, FieldSource key, TableReader roster, RosterLayout layout, RosterNeeds needs)
    {
        this.table = table;
        RosterField id = new(table, key.In(table.Header, FieldPlace.HouseholdFile) ?? key, "household", required: true);

        // One more row stays blank, for the households that the file lacks.
        capacity = table.CountLines() + 1;
        index = new(capacity);
        hasPersons = new bool[capacity];
        foreach (var name in RosterLayout.HouseholdFields.Where(name => layout[name].Place == FieldPlace.HouseholdFile))
            KeepField(name, layout, needs);
        if (needs.Tabulation is { } tabulation)
            KeepExtras(tabulation.ExtraColumns.Where(name => !roster.Header.Has(name)));
        KeepReplicates(roster, layout, needs);
        table.ReadOnly(table.ColumnUse.Used);
        ReadRows(id);
    }

    public string Name => table.FileName;

    public TableHeader Header => table.Header;

    /// <summary>The number of the blank row.</summary>
    public int Nowhere => capacity - 1;

    public Dictionary<string, HeldColumn> Fields { get; } = [];

    public Dictionary<string, HeldColumn> Extras { get; } = [];

    /// <summary>By field. A missing weight is −1, and one that could not be read is NaN.</summary>
    public Dictionary<string, double[]> Weights { get; } = [];

    /// <summary>Null unless the job takes its replicates from this file.</summary>
    public IReplicateWeights[]? Replicates { get; private set; }

    /// <summary>The bad cells of weights, in a job that can do without them.</summary>
    public RosterTally Harmless { get; } = new();

    /// <summary>Finds a household's row, on any thread, and notes that it has persons.</summary>
    public int? Claim(string household, int likely)
    {
        if (index.Find(household, likely) is not { } row)
            return null;
        hasPersons[row] = true;
        return row;
    }

    /// <summary>Accounts for the rows that no person has claimed, such as vacant dwellings.</summary>
    public void LeaveOutUnclaimed()
    {
        var unclaimed = index.Count - hasPersons.AsSpan().Count(true);
        table.Options.Findings.Inputs.LeaveOut(Name, Messages.Reading.NoPersons, unclaimed);
    }

    private void KeepField(string name, RosterLayout layout, RosterNeeds needs)
    {
        if (name is "stratum" or "cluster" && needs.Tabulation is null)
            return;
        RosterField field = new(table, layout[name], name, required: true);
        if (name is not ("weight" or "household_weight"))
        {
            Fields[name] = KeepNames(field);
            return;
        }

        WeightCells cells = new(
            table,
            layout,
            needs,
            needs.UsesWeights ? table.Options.Findings.Refuse : Harmless.Note
        );
        var weights = new double[capacity];
        Weights[name] = weights;
        keepers.Add(row => weights[row] = cells.Read(field.Column!) ?? -1);
    }

    private void KeepExtras(IEnumerable<string> names)
    {
        foreach (var name in names)
        {
            if (FieldSource.Plain(name).In(Header, FieldPlace.HouseholdFile) is { } source)
                Extras[name] = KeepNames(new(table, source, name, required: true));
        }
    }

    private HeldColumn KeepNames(RosterField field)
    {
        HeldColumn column = new(capacity);
        CellCache<string> texts = new(text => text);
        keepers.Add(row => column.Set(row, texts[field.Bytes]));
        return column;
    }

    /// <summary>Where both files have replicates, those of the household file serve for household weights.</summary>
    private void KeepReplicates(TableReader roster, RosterLayout layout, RosterNeeds needs)
    {
        var own = layout with { ReplicatePrefix = layout.HouseholdReplicatePrefix };
        var rosterHasSome = needs.Tabulation?.ReplicatesIn(roster, layout) is not null;
        var mayServe = !rosterHasSome || needs.Fields.Contains("household_weight");
        var run = mayServe ? needs.Tabulation?.ReplicatesIn(table, own) : null;
        new UnusedDesign(table, own).Doubt(needs, hasReplicatesElsewhere: rosterHasSome && run is null);
        if (run is null)
            return;
        ReplicateColumns columns = new(table, run, layout.WeightDivisor);
        Replicates = new IReplicateWeights[capacity];
        keepers.Add(row => Replicates[row] = columns.Capture(ofHousehold: true));
    }

    private void ReadRows(RosterField id)
    {
        var findings = table.Options.Findings;
        while (table.Next())
        {
            var household = id.Text;
            if (!Symbols.IsValue(household) || id.LacksPart())
            {
                findings.Refuse(id.Fault(Messages.Roster.HouseholdOnEveryRow));
                continue;
            }

            if (index.Add(household) is not { } row)
            {
                var found = Messages.Roster.HouseholdAgain(Fault.Quote(household));
                findings.Refuse(table.Source, id.Name, found, Messages.Roster.RowForEachHousehold);
                continue;
            }

            foreach (var keep in keepers)
                keep(row);
        }
    }
}
