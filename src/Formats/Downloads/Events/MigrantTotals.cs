using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>A region's count of an event, or NaN. The cell gives its period, place and grade.</summary>
internal sealed record DownloadedEvent(DownloadCell Cell, string Event, double Count);

/// <summary>The persons who moved from a cell's place to another in its period, or NaN.</summary>
internal sealed record Move(DownloadCell Cell, string Destination)
{
    public double Persons => Cell.Value;

    public string From { get; } = MemberLabels.RegionCode(Cell.Geography);

    public string To { get; } = MemberLabels.RegionCode(Destination);
}

/// <summary>Adds up moves by origin and destination into each region's in-migrants and out-migrants.</summary>
internal static class MigrantTotals
{
    private const int Provinces = 10;

    public static List<DownloadedEvent> Of(List<Move> all, List<Phrase> notes)
    {
        var moves = all.FindAll(move => move.From != move.To && IsRegion(move.From) && IsRegion(move.To));
        var origins = moves.Select(move => move.From).ToHashSet();
        var destinations = moves.Select(move => move.To).ToHashSet();
        var regions = origins.Union(destinations).ToList();
        if (regions.Count < Provinces)
            notes.Add(Messages.Import.MovesAmongSome(MemberLabels.Listed(regions)));

        List<DownloadedEvent> totals = [];
        foreach (var year in moves.GroupBy(move => move.Cell.Period).Select(AmongRegionsOfTheDay))
        {
            foreach (var leaving in year.GroupBy(move => move.From))
                totals.Add(new(Graded(leaving), "out_migrants", Sum(leaving, destinations)));
            foreach (var arriving in year.GroupBy(move => move.To))
            {
                var place = Graded(arriving) with { Geography = arriving.First().Destination };
                totals.Add(new(place, "in_migrants", Sum(arriving, origins)));
            }
        }

        return totals;

        // A download of one origin says who left it, but not how many arrived anywhere.
        double Sum(IGrouping<string, Move> flows, HashSet<string> otherEnds) =>
            regions.TrueForAll(region => region == flows.Key || otherEnds.Contains(region))
                ? ExactSum.Of(flows, move => move.Persons)
                : double.NaN;
    }

    private static DownloadCell Graded(IEnumerable<Move> flows) =>
        flows.First().Cell with
        {
            Symbol = QualityMarks.Worst(flows.Select(move => move.Cell.Symbol)),
        };

    private static bool IsRegion(string place) => place != StudyRow.Nation && !MemberLabels.IsTotal(place);

    /// <summary>
    /// The territories were redrawn in 1991, and one that did not exist in a year has no figure at all.
    /// </summary>
    private static List<Move> AmongRegionsOfTheDay(IEnumerable<Move> year)
    {
        var counted = year.Where(move => !double.IsNaN(move.Persons)).ToList();
        var withFigures = counted.Select(move => move.From).Concat(counted.Select(move => move.To)).ToHashSet();
        return [.. year.Where(move => Exists(move.From) && Exists(move.To))];

        bool Exists(string region) =>
            withFigures.Contains(region) || !(region is "NT" or "NU" || Vocabulary.Code("region", region) is null);
    }
}
