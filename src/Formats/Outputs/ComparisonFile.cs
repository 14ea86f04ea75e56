using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Writes <c>compare.csv</c>: each figure of two runs, with each cause's part of the difference.</summary>
internal static class ComparisonFile
{
    private const string Header = "year,region,characteristic,category,before,after,difference,cause,part";

    public static void Write(
        OutputFolder folder,
        IReadOnlyList<Figure> figures,
        double[] before,
        double[] after,
        IReadOnlyList<(Phrase Cause, double[] Values)> parts
    ) => folder.WriteTable("compare.csv", Header, table =>
        {
            foreach (var (i, (year, region, characteristic, category)) in figures.Index())
            {
                var difference = after[i] - before[i];
                foreach (var (cause, values) in parts)
                {
                    table.Row(
                        year,
                        region,
                        characteristic,
                        category,
                        before[i],
                        after[i],
                        difference,
                        cause,
                        values[i]
                    );
                }
            }
        });
}
