using FamilyEstimates.Domain;
using static FamilyEstimates.Formats.MemberLabels;

namespace FamilyEstimates.Formats;

/// <summary>The cells that were asked for, parted into counts and other figures, such as rates and median ages.</summary>
internal sealed class ChosenCounts
{
    private readonly Download download;
    private readonly List<DownloadCell> others;
    private readonly HashSet<string> otherUnits;
    private readonly HashSet<string> statistics;

    public ChosenCounts(Download download, ImportChoices choices)
    {
        this.download = download;
        var chosen = choices.CellsOf(download);
        var labels = MembersOf(download, chosen).SelectMany(members => members).ToList();
        otherUnits = [.. chosen.Select(cell => cell.Unit).Distinct().Where(Measures.IsOtherThanCount)];
        statistics = [.. labels.Where(Measures.IsStatistic)];
        Cells = chosen.FindAll(cell => OtherMeasureOf(cell) is null);
        others = chosen.FindAll(cell => OtherMeasureOf(cell) is not null);
        Members = MembersOf(download, Cells);
        Persons = new(Members);

        var isWanted = choices.Counted is not null || labels.Append(download.Product ?? "").Any(IsOfStudy);
        if (Cells.Count == 0 && isWanted)
        {
            var found = Messages.Download.NoCounts(OtherMeasures);
            throw new InvalidInputException(
                new Fault(new(download.File, others[0].Line), null, found, Messages.Download.Counts)
            );
        }

        static bool IsOfStudy(string label) => Says(label) is not null || IsEndOfMove(label);
    }

    public List<DownloadCell> Cells { get; }

    /// <summary>The members that the counts have in each dimension.</summary>
    public List<List<string>> Members { get; }

    public PersonDimensions Persons { get; }

    private Phrase OtherMeasures => Listed(others.Select(cell => OtherMeasureOf(cell)!));

    /// <summary>The member or the frequency by which the counts are those of less than a year, if they are.</summary>
    public string? PartOfYear()
    {
        if (Members.Find(members => members.Exists(Measures.IsPartOfYear)) is { } months)
            return months.Exists(IsTotal) ? null : months[0];
        return download.Frequency is { } frequency && Measures.IsOftenerThanYearly(frequency) ? frequency : null;
    }

    /// <summary>Names the figures that are no counts, and the members and units that are not understood.</summary>
    public void Explain(List<Phrase> notes, Findings findings)
    {
        if (others.Count > 0)
            notes.Add(Messages.Import.OtherMeasuresLeftOut(others.Count, OtherMeasures));
        foreach (var unit in Cells.Select(cell => cell.Unit).Distinct().Where(unit => !Measures.IsKnownCount(unit)))
            findings.Doubt(Messages.Import.UnitTakenForCount(Fault.Quote(unit)));
        if (download.Shape != DownloadShape.Table)
            return;
        foreach (var (dimension, labels) in Persons.NotUnderstood())
            findings.Doubt(Messages.Import.MembersNotUnderstood(download.Dimensions[dimension], Listed(labels)));
    }

    private string? OtherMeasureOf(DownloadCell cell) =>
        otherUnits.Contains(cell.Unit) ? cell.Unit : Array.Find(cell.Members, statistics.Contains);
}
