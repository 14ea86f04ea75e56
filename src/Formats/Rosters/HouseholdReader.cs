using System.Runtime.InteropServices;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Gathers the rows that follow one another under one id into a household.</summary>
internal sealed class HouseholdReader
{
    private readonly TableReader table;
    private readonly RosterRow row;
    private readonly PeriodColumn[] periods;
    private readonly List<Person> members = [];
    private readonly List<Fault> unreadable = [];
    private readonly List<byte> idBytes = [];
    private readonly bool keepsGroupQuarters;
    private RosterTally tally = new();

    public HouseholdReader(TableReader table, RosterLayout layout, RosterNeeds needs, HouseholdFile? households)
    {
        keepsGroupQuarters = needs.KeepsGroupQuarters;
        this.table = table;
        periods = PeriodColumn.In(table);
        row = new(
            table,
            layout,
            needs,
            households,
            needs.UsesWeights ? table.Options.Findings.Refuse : fault => tally.Note(fault)
        );
    }

    /// <summary>The columns that it reads.</summary>
    public IEnumerable<Column> Columns => table.ColumnUse.Used.Concat(periods.Select(period => period.Column));

    /// <summary>The tally of the households read since it was last taken.</summary>
    public RosterTally TakeTally() => Interlocked.Exchange(ref tally, new());

    public IEnumerable<Household> Read(bool sorted)
    {
        if (sorted)
            table.SortBy(() => row.HouseholdId.Text);
        var more = NextWithId();
        while (more)
        {
            var household = ReadOne(sorted, out more);
            if (!row.IsUnmatched && (keepsGroupQuarters || !household.IsGroupQuarters))
                yield return household;
        }
    }

    private static int ByNumber(Person one, Person other)
    {
        var order = NaturalOrder.Instance.Compare(one.Id, other.Id);
        return order != 0 ? order : one.Line.CompareTo(other.Line);
    }

    /// <summary>Most person numbers are one digit, which is quicker to compare.</summary>
    private static bool Precedes(Person before, Person after) =>
        (before.Id is [var earlier] && after.Id is [var later] && earlier < later) || ByNumber(before, after) < 0;

    private Household ReadOne(bool sorted, out bool more)
    {
        var id = row.StartHousehold();
        CollectionsMarshal.SetCount(idBytes, row.HouseholdId.Bytes.Length);
        var bytes = CollectionsMarshal.AsSpan(idBytes);
        row.HouseholdId.Bytes.CopyTo(bytes);
        members.Clear();
        unreadable.Clear();
        var inOrder = true;
        do
        {
            if (members.Count == Limits.HouseholdSize)
                throw TooLarge();
            members.Add(row.ReadPerson(unreadable));
            foreach (var period in periods)
                period.Read();
            inOrder &= members is not [.., var before, var last] || Precedes(before, last);
            more = NextWithId();
        } while (more && (row.HouseholdId.Bytes.SequenceEqual(bytes) || (sorted && row.HouseholdId.Text == id)));

        foreach (var period in periods)
            period.EndHousehold(id, members, row.HouseholdId);
        if (!inOrder)
            members.Sort(ByNumber);
        if (row.InGroupQuarters > 0)
            CountGroupQuarters(id);
        tally.Count(id, unreadable);
        var persons = new Person[members.Count];
        for (var i = 0; i < persons.Length; i++)
            persons[i] = members[i];
        return row.Household(persons, unreadable);
    }

    /// <summary>A bad value in group quarters is only noted, since no family rests on it.</summary>
    private void CountGroupQuarters(string id)
    {
        if (row.InGroupQuarters < members.Count)
        {
            var found = Messages.Roster.PartlyGroupQuarters(Fault.Quote(id), row.InGroupQuarters, members.Count);
            SourceRow source = new(table.FileName, members[0].Line);
            unreadable.Add(new(source, row.HouseholdId.Name, found, Messages.Roster.AllOrNoneInGroupQuarters));
            return;
        }

        tally.InGroupQuarters += members.Count;
        unreadable.ForEach(tally.Note);
        unreadable.Clear();
    }

    private bool NextWithId()
    {
        while (table.Next())
        {
            if (!row.HouseholdId.Bytes.IsEmpty)
                return true;
            table.Options.Findings.Refuse(row.HouseholdId.Fault(Messages.Roster.HouseholdOnEveryRow));
        }

        return false;
    }

    private InvalidInputException TooLarge() =>
        new(row.HouseholdId.Fault(Messages.Roster.LargestHousehold(Limits.HouseholdSize)));
}
