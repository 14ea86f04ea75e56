using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Cli;

/// <summary>What the person who is about to publish a survey's tables should hear.</summary>
internal static class ReleaseSummary
{
    public static void Print(SurveyResult survey, Terminal terminal)
    {
        var inReview = terminal.Number(survey.WeightShareInReview, "P2");
        var cells = survey.Families.SelectMany(table => table.Cells).SelectMany(row => row[..^1]).ToList();
        var hidden = cells.Count(cell => cell.Figure is null);
        if (survey.Year is { } year)
        {
            terminal.Say(Messages.Terminal.WeightInReviewOfYear(year, inReview));
            terminal.Say(Messages.Terminal.HiddenCellsOfYear(year, hidden, cells.Count));
        }
        else
        {
            terminal.Say(Messages.Terminal.WeightInReview(inReview));
            terminal.Say(Messages.Terminal.HiddenCells(hidden, cells.Count));
        }

        terminal.Say(survey.Withheld is null ? Messages.Release.Audited : Messages.Release.Withheld);
    }
}
