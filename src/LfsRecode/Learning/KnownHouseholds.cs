namespace FamilyEstimates.LfsRecode;

/// <summary>Gathers the households of a roster whose families are known. Of a census, it keeps an even sample.</summary>
internal sealed class KnownHouseholds(FamilyDefinition definition)
{
    private const int MostKept = 200_000;

    private readonly List<KnownHousehold> kept = [];
    private uint highestLot = uint.MaxValue;

    public IReadOnlyList<KnownHousehold> Kept => kept;

    public long All { get; private set; }

    public long WithLinks { get; private set; }

    public long Decided { get; private set; }

    /// <summary>Those with links that are left out.</summary>
    public long InConflict { get; private set; }

    public bool IsSampled => highestLot < uint.MaxValue;

    public int PartlyKnown => kept.Count(known => known.Truths.Count > 1);

    public void Add(RecodedHousehold recoded)
    {
        var isDecided = recoded.Status == RecodeStatus.Manual;
        var hasLinks = !isDecided && recoded.Household.Persons[0].Links is not null;
        var known = KnownHousehold.From(recoded, definition);
        All++;
        Decided += isDecided ? 1 : 0;
        WithLinks += hasLinks ? 1 : 0;
        InConflict += hasLinks && known is null ? 1 : 0;
        if (known is null || known.Lot > highestLot)
            return;
        kept.Add(known);
        if (kept.Count <= MostKept)
            return;
        highestLot /= 2;
        kept.RemoveAll(one => one.Lot > highestLot);
    }
}
