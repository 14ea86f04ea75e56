namespace FamilyEstimates.Domain;

/// <summary>Collects faults, which stop a run, and doubts, which do not, so that a user hears of all of them at once.</summary>
internal sealed class Findings
{
    /// <summary>A file in the wrong format has a fault on every line; past this many, more of them tell the user nothing.</summary>
    private const int MostPerFile = 200;

    private HashSet<Fault> faults = [];
    private Dictionary<string, long> faultsByFile = [];
    private List<Phrase> doubts = [];
    private HashSet<string> doubtsSeen = [];

    public bool HasFaults => faults.Count > 0;

    public IReadOnlyList<Phrase> Doubts => doubts;

    /// <summary>How each file was read.</summary>
    public InputAccounts Inputs => field ??= new();

    public IReadOnlyList<Fault> Faults =>
        [
            .. faults.OrderBy(fault => fault.Source.File, StringComparer.Ordinal).ThenBy(CausesFirst),
            .. faultsByFile
                .Where(file => file.Value > MostPerFile)
                .Select(file => new Fault(
                    new(file.Key),
                    null,
                    Messages.Common.MoreFaults(file.Value - MostPerFile),
                    Messages.Common.MendThoseAbove
                )),
        ];

    public void Refuse(SourceRow source, string? column, Phrase found, Phrase expected) =>
        Refuse(new Fault(source, column, found, expected));

    public void Refuse(Fault fault)
    {
        if (faults.Contains(fault))
            return;
        var count = faultsByFile[fault.Source.File] = faultsByFile.GetValueOrDefault(fault.Source.File) + 1;
        if (count <= MostPerFile)
            faults.Add(fault);
    }

    /// <summary>Gives the way back to the findings as they are now, for a step that may have to start again.</summary>
    public Action Checkpoint()
    {
        var faultsNow = faults.ToList();
        var countsNow = faultsByFile.ToList();
        var doubtsNow = doubts.ToList();
        return () =>
        {
            faults = [.. faultsNow];
            faultsByFile = new(countsNow);
            doubts = [.. doubtsNow];
            doubtsSeen = [.. doubts.Select(doubt => doubt.ToString())];
        };
    }

    public void Doubt(Phrase doubt)
    {
        if (doubtsSeen.Add(doubt.ToString()))
            doubts.Add(doubt);
    }

    /// <summary>Runs a step that gives up at its first faults, and keeps them so that the other steps can go on.</summary>
    /// <returns>Whether the step ran to its end.</returns>
    public bool Try(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (InvalidInputException refusal)
        {
            if (refusal.Origin == this)
                return false;
            foreach (var fault in refusal.Faults)
                Refuse(fault);
            return false;
        }
    }

    /// <summary>Tries a step, and gives what it made, or null if it gave up.</summary>
    public T? Collect<T>(Func<T?> step)
        where T : class
    {
        T? made = null;
        Try(() => made = step());
        return made;
    }

    /// <summary>Tries a step on each of some items, and only then throws if there is any fault.</summary>
    public List<TMade> CollectAll<TItem, TMade>(IEnumerable<TItem> items, Func<TItem, TMade?> step)
        where TMade : class
    {
        var made = items.Select(item => Collect(() => step(item))).OfType<TMade>().ToList();
        ThrowIfFaulty();
        return made;
    }

    /// <summary>Tries a step that the run can do without. If it finds faults, the first becomes a doubt, and the result is null.</summary>
    public T? Spare<T>(Func<T?> step)
        where T : class
    {
        var before = faults.ToHashSet();
        var undo = Checkpoint();
        var made = Collect(step);
        if (Faults.FirstOrDefault(fault => !before.Contains(fault)) is not { } first)
            return made;

        undo();
        DoubtInPlaceOf(first);
        Inputs.SetAside(first.Source.File);
        return null;
    }

    /// <summary>Names a fault in an input that the run can do without.</summary>
    public void DoubtInPlaceOf(Fault fault) => Doubt(Messages.Common.GoesOnWithout(fault));

    public void ThrowIfFaulty()
    {
        if (HasFaults)
            throw new InvalidInputException(Faults) { Origin = this };
    }

    /// <summary>A fault of a file as a whole often follows from one of its lines.</summary>
    private static long CausesFirst(Fault fault) => fault.Source.Line > 0 ? fault.Source.Line : long.MaxValue;
}
