using System.Runtime.InteropServices;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Storage;

/// <summary>Streams the households of a roster, one at a time, whether or not their rows are together.</summary>
internal sealed class Roster(InputFile file, RosterLayout layout, ReadOptions options)
{
    private const int MostNoted = 20;

    private static readonly Comparison<Person> ByNumber = (one, other) =>
        NaturalOrder.Instance.Compare(one.Id, other.Id) is var order and not 0 ? order : one.Line.CompareTo(other.Line);

    private readonly HashSet<Fault> noted = [];

    public InputFile File => file;

    public Findings Findings => options.Findings;

    /// <summary>Called now and then with the share of the file that has been read.</summary>
    public Action<double>? OnProgress { get; init; }

    public RosterNeeds Needs => new(Note);

    /// <summary>
    /// Runs a job over the households. Most rosters keep each household's rows together, so that is tried first. If one turns
    /// out not to, the job starts again on the rows sorted by household.
    /// </summary>
    public T Read<T>(RosterNeeds needs, Func<IEnumerable<Household>, T> job)
    {
        try
        {
            return job(Households(needs, sorted: false));
        }
        catch (RowsApartException)
        {
            return job(Households(needs, sorted: true));
        }
    }

    private static Household Finish(Household household, List<Person> members, List<Fault> unreadable)
    {
        for (var i = 1; i < members.Count; i++)
        {
            if (ByNumber(members[i - 1], members[i]) < 0) continue;
            members.Sort(ByNumber);
            break;
        }

        return unreadable.Count == 0 ? household : household with { Unreadable = [.. unreadable] };
    }

    private IEnumerable<Household> Households(RosterNeeds needs, bool sorted)
    {
        using var table = layout.Widths.Count > 0
            ? TableReader.OpenFixedWidth(file, options, layout.Widths)
            : TableReader.Open(file, options, [.. needs.Fields.Where(name => layout[name].Constant is null).SelectMany(name => layout[name].Columns)]);
        RosterRow row = new(table, layout, needs);
        if (sorted) table.SortBy(() => row.HouseholdId.Text);

        SeenHouseholds seen = new();
        List<Fault> unreadable = [], firstUnreadable = [];
        List<byte> id = [];
        var (households, spoilt) = (0L, 0L);
        for (var more = NextWithId(table, row); more; households++)
        {
            List<Person> members = new(4);
            var household = row.ReadHousehold(members);
            if (!sorted && !seen.Add(household.Id)) throw new RowsApartException();
            id.Clear();
            id.AddRange(row.HouseholdId.Bytes);
            unreadable.Clear();
            do
            {
                members.Add(members.Count < Limits.HouseholdSize ? row.ReadPerson(household, unreadable) : throw TooLarge(row));
                more = NextWithId(table, row);
            }
            while (more && (row.HouseholdId.Bytes.SequenceEqual(CollectionsMarshal.AsSpan(id)) || (sorted && row.HouseholdId.Text == household.Id)));

            if (unreadable.Count > 0) spoilt++;
            if (firstUnreadable.Count < MostNoted) firstUnreadable.AddRange(unreadable);
            if (households % 16384 == 0 && table.Progress is { } share) OnProgress?.Invoke(share);
            yield return Finish(household, members, unreadable);
        }

        if (!seen.AllDistinct()) throw new RowsApartException();
        if (households == 0 && !Findings.HasFaults) Findings.Refuse(new(file.Name), null, "no persons", "one row for each person");
        ReportUnreadable(firstUnreadable, spoilt, households);
    }

    /// <summary>A bad value sends its household to review. When most households have one, the file is what is wrong.</summary>
    private void ReportUnreadable(List<Fault> first, long spoilt, long households)
    {
        if (2 * spoilt > households)
        {
            first.ForEach(Findings.Refuse);
            Findings.Refuse(new(file.Name), null, $"unreadable values in {spoilt} of {households} households", "a roster's codes; a layout maps another survey's");
        }
        else if (spoilt > 0)
        {
            first.ForEach(Note);
            Findings.Doubt(
                $"{file.Name}: {spoilt:N0} household(s) with an unreadable value went to review.",
                $"{file.Name} : {spoilt:N0} ménage(s) ayant une valeur illisible sont à réviser.");
        }
    }

    private bool NextWithId(TableReader table, RosterRow row)
    {
        while (table.Next())
        {
            if (!row.HouseholdId.Bytes.IsEmpty) return true;
            Findings.Refuse(row.HouseholdId.Fault("the household's number on every row"));
        }

        return false;
    }

    private void Note(Fault fault)
    {
        if (noted.Count < MostNoted && noted.Add(fault))
            Findings.Doubt($"{fault}", $"{fault.Source.File}, ligne {fault.Source.Line}, colonne {fault.Column} : valeur illisible, {fault.Found}.");
    }

    private static InvalidInputException TooLarge(RosterRow row) =>
        new(row.HouseholdId.Fault($"at most {Limits.HouseholdSize:N0} persons in a household; check that this column identifies households"));

    private sealed class RowsApartException : Exception;
}
