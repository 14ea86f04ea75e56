using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Writes <c>compare.csv</c>: each figure of two runs, with each cause's part of the difference.</summary>
internal static class ComparisonFile
{
    public static void Write(
        OutputFolder folder,
        IReadOnlyList<Figure> figures,
        double[] before,
        double[] after,
        IReadOnlyList<(string Cause, double[] Values)> parts
    ) =>
        folder.WriteTable(
            "compare.csv",
            "year,region,characteristic,category,before,after,difference,cause,part",
            table =>
            {
                foreach (var (i, (year, region, characteristic, category)) in figures.Index())
                {
                    foreach (var (cause, values) in parts)
                    {
                        table.Row(
                            year,
                            region,
                            characteristic,
                            category,
                            before[i],
                            after[i],
                            after[i] - before[i],
                            cause,
                            values[i]
                        );
                    }
                }
            }
        );
}
