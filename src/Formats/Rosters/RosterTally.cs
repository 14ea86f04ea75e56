using FamilyEstimates.Domain;

namespace FamilyEstimates.Formats;

/// <summary>
/// Counts the households of a roster, or of a part of it, and keeps the first of the values that could not be read.
/// </summary>
internal sealed class RosterTally
{
    private const int MostNoted = 20;

    private readonly List<Fault> unreadable = [];
    private readonly List<Fault> harmless = [];
    private long households;
    private long spoilt;

    /// <summary>The ids that were counted here, and not those of the parts that were added.</summary>
    public SeenHouseholds.Batch Ids { get; } = new();

    /// <summary>Persons in group quarters.</summary>
    public long InGroupQuarters { get; set; }

    public void Count(string household, List<Fault> faults)
    {
        Ids.Add(household);
        households++;
        if (faults.Count == 0)
            return;
        spoilt++;
        Keep(unreadable, faults);
    }

    /// <summary>Keeps a fault in a column that the job does not use.</summary>
    public void Note(Fault fault) => Keep(harmless, [fault]);

    public void Add(RosterTally part)
    {
        households += part.households;
        spoilt += part.spoilt;
        InGroupQuarters += part.InGroupQuarters;
        Keep(unreadable, part.unreadable);
        Keep(harmless, part.harmless);
    }

    /// <summary>
    /// A bad value sends its household to review. When most households have one, the file is what is wrong.
    /// </summary>
    public void Report(string file, Findings findings)
    {
        if (households == 0 && !findings.HasFaults)
            findings.Refuse(new(file), null, Messages.Roster.NoPersons, Messages.Roster.RowForEachPerson);
        if (2 * spoilt > households)
        {
            unreadable.ForEach(findings.Refuse);
            findings.Refuse(
                new(file),
                null,
                Messages.Roster.MostlyUnreadable(spoilt, households),
                Messages.Roster.CodesOrLayout
            );
            return;
        }

        foreach (var fault in harmless.Concat(unreadable).Take(MostNoted))
            findings.Doubt(fault.AsDoubt());
        if (spoilt == 0)
            return;
        findings.Doubt(Messages.Roster.UnreadableToReview(file, spoilt));
    }

    private static void Keep(List<Fault> kept, List<Fault> more)
    {
        foreach (var fault in more)
        {
            if (kept.Count < MostNoted && !kept.Contains(fault))
                kept.Add(fault);
        }
    }
}
