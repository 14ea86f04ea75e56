using FamilyEstimates.Components;
using FamilyEstimates.Distribution;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Writes the subfolder that holds only what may be published. A withheld release leaves it empty.</summary>
internal static class ReleaseFiles
{
    private const string Folder = "release/";
    private const string Totals = Folder + "estimates.csv";
    private const string Workbook = Folder + "estimates.xlsx";

    public static IReadOnlyList<string> Names { get; } =
    [Totals, Workbook, Folder + "families.csv", Folder + "economic_families.csv", Folder + "households.csv"];

    public static void Write(
        OutputFolder folder,
        IReadOnlyList<SurveyResult> surveys,
        byte[] workbook,
        IReadOnlyList<TotalsEstimate>? totals = null,
        FamilyBreakdown? breakdown = null
    )
    {
        if (surveys.Any(survey => survey.Withheld is not null))
            return;
        folder.Write(Workbook, workbook);
        if (totals is not null)
            EstimateFiles.WriteEstimates(folder, Totals, totals, breakdown, Whole);
        foreach (var unit in surveys.Take(1).SelectMany(survey => survey.Units))
            SurveyFiles.WritePublished(folder, $"{Folder}{unit.Name}.csv", surveys, unit.Name);
    }

    private static double Whole(double figure) => Math.Round(figure, MidpointRounding.AwayFromZero);
}
