using FamilyEstimates.Distribution;

namespace FamilyEstimates.Cli;

/// <summary>What the person who is about to publish a survey's tables should hear.</summary>
internal static class ReleaseSummary
{
    public static void Print(SurveyResult survey, Terminal terminal)
    {
        var year = survey.Year is null ? "" : $" in {survey.Year}";
        var cells = survey.Families.SelectMany(table => table.Cells.SelectMany(row => row[..^1])).ToList();
        terminal.Out.WriteLine(
            $"{(survey.Year is null ? "Weight" : "Survey weight")} awaiting review{year}: {Terminal.Number(survey.WeightShareInReview, "P2")}"
        );
        terminal.Out.WriteLine(
            $"Cells of families hidden as x or F{year}: {Terminal.Number(cells.Count(cell => cell.Figure is null))} of {Terminal.Number(cells.Count)}"
        );
        if (cells.Exists(cell => cell.Quality == Quality.Confidential))
        {
            terminal.Out.WriteLine(
                "Each table protects its own x cells only. Before release, check that no other table gives one away, as head_sex can for family_type."
            );
        }
    }
}
