using System.Runtime.InteropServices;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Gathers the rows that follow one another under one id into a household.</summary>
internal sealed class HouseholdReader
{
    private static readonly Comparison<Person> ByNumber = (one, other) =>
        NaturalOrder.Instance.Compare(one.Id, other.Id) is var order and not 0 ? order : one.Line.CompareTo(other.Line);

    private readonly TableReader table;
    private readonly RosterRow row;
    private readonly List<Person> members = [];
    private readonly List<Fault> unreadable = [];
    private readonly List<byte> idBytes = [];
    private RosterTally tally = new();

    public HouseholdReader(TableReader table, RosterLayout layout, RosterNeeds needs)
    {
        this.table = table;
        row = new(table, layout, needs, needs.UsesWeights ? table.Options.Findings.Refuse : fault => tally.Note(fault));
    }

    /// <summary>The tally of the households read since it was last taken.</summary>
    public RosterTally TakeTally() => Interlocked.Exchange(ref tally, new());

    public IEnumerable<Household> Read(bool sorted)
    {
        if (sorted)
            table.SortBy(() => row.HouseholdId.Text);
        for (var more = NextWithId(); more; )
            yield return ReadOne(sorted, out more);
    }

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
            inOrder &=
                members is not [.., var before, var last]
                || (before.Id is [var one] && last.Id is [var other] && one < other)
                || ByNumber(before, last) < 0;
            more = NextWithId();
        } while (more && (row.HouseholdId.Bytes.SequenceEqual(bytes) || (sorted && row.HouseholdId.Text == id)));

        if (!inOrder)
            members.Sort(ByNumber);
        tally.Count(id, unreadable);
        var persons = new Person[members.Count];
        for (var i = 0; i < persons.Length; i++)
            persons[i] = members[i];
        return row.Household(persons, unreadable);
    }

    private bool NextWithId()
    {
        while (table.Next())
        {
            if (!row.HouseholdId.Bytes.IsEmpty)
                return true;
            table.Options.Findings.Refuse(row.HouseholdId.Fault("the household's number on every row"));
        }

        return false;
    }

    private InvalidInputException TooLarge() =>
        new(
            row.HouseholdId.Fault(
                $"at most {Limits.HouseholdSize:N0} persons in a household; check that this column identifies households"
            )
        );
}
