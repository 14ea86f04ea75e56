using FamilyEstimates.Domain;

namespace FamilyEstimates.Formats;

/// <summary>Accounts for the rows of a download, of any shape, by the cells that came from them.</summary>
internal static class DownloadRows
{
    private const int YearDigits = 4;

    public static void Account(Download download, ImportChoices choices, InputAccounts inputs)
    {
        var inUse = download.Cells.Select(cell => cell.Line).ToHashSet();
        var withoutCells =
            download.Shape == DownloadShape.Table ? Messages.Reading.AroundFigures : Messages.Reading.OtherSubject;
        inputs.LeaveOutRest(download.File, withoutCells, kept: inUse.Count);

        var cells = choices.CellsOf(download);
        Keep(_ => true, Messages.Reading.OtherMember);
        Keep(IsInPeriod, Reasons.OutsidePeriod);
        Keep(cell => !double.IsNaN(cell.Value), Reasons.MissingValue);

        void Keep(Predicate<DownloadCell> isWanted, Phrase reason)
        {
            cells = cells.FindAll(isWanted);
            var kept = cells.Select(cell => cell.Line).ToHashSet();
            inputs.LeaveOut(inUse.Except(kept).Select(line => new SourceRow(download.File, line)), reason);
            inUse = kept;
        }

        bool IsInPeriod(DownloadCell cell) =>
            !int.TryParse(cell.Period.AsSpan(0, Math.Min(YearDigits, cell.Period.Length)), out var year)
            || choices.Keeps(year);
    }
}
