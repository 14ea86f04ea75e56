using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// What the user has said about a download: what it counts, and which members, years and regions to keep.
/// </summary>
internal sealed record ImportChoices(
    Counted? Counted,
    IReadOnlyList<(string Dimension, string Member)> Where,
    int? FirstYear,
    int? LastYear,
    RegionNames? Regions
)
{
    public static int IndexOf(Download download, string dimension) =>
        download.Dimensions.ToList().FindIndex(name => Spelling.Fold(name) == Spelling.Fold(dimension));

    public bool Keeps(int year) => year >= (FirstYear ?? year) && year <= (LastYear ?? year);

    /// <summary>The name under which a place is written, or null if the study has no such region.</summary>
    public string? RegionOf(string geography, Findings findings)
    {
        if (Regions is null)
            return MemberLabels.RegionCode(geography);
        var name = MemberLabels.Place(geography);
        if (Regions.Find(name) is { } known)
            return known == Domain.Regions.Total ? StudyRow.Nation : known;
        findings.Doubt(Messages.Import.NoRegionOfStudy(name));
        return null;
    }

    /// <summary>The cells of the members that were asked for.</summary>
    public List<DownloadCell> CellsOf(Download download)
    {
        var cells = download.Cells.ToList();
        foreach (var (dimension, member) in Where)
        {
            var i = IndexOf(download, dimension);
            if (i < 0)
                throw Absent(download, dimension, dimension, download.Dimensions);
            var chosen = cells.FindAll(cell => Spelling.Fold(cell.Members[i]) == Spelling.Fold(member));
            if (chosen.Count == 0)
                throw Absent(download, dimension, member, cells.Select(cell => cell.Members[i]));
            cells = chosen;
        }

        return cells;
    }

    private static InvalidInputException Absent(
        Download download,
        string column,
        string name,
        IEnumerable<string> known
    )
    {
        var expected = Phrase.OneOf(known.Distinct().Take(20).Select(Fault.Quote));
        return new(new Fault(new(download.File), column, Messages.Import.NoSuchLabel(Fault.Quote(name)), expected));
    }
}
