using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>
/// Fits a model table of couples to the projected numbers of women, and of men, in a union by their children.
/// </summary>
internal static class CoupleFitting
{
    private const int MostSweeps = 10_000;
    private const double Tolerance = 1e-12;

    /// <summary>
    /// Couples by her children and then his. Men with none make up what the fathers leave of the couples.
    /// </summary>
    public static double[][] Fit(IReadOnlyList<CoupleCount> model, double[] women, double[] fathers, int year)
    {
        var size = women.Length;
        var couples = women.Sum();
        double[] men = [couples - fathers.Sum(), .. fathers[1..]];
        if (men[0] < 0)
            throw Unfitted(Messages.Projection.MoreFathersThanCouples(year), Messages.Projection.LowerUnionRates);

        var table = Array.ConvertAll(women, _ => new double[size]);
        foreach (var cell in model)
            table[Math.Min(cell.MothersChildren, size - 1)][Math.Min(cell.FathersChildren, size - 1)] += cell.Couples;

        for (var sweep = 0; sweep < MostSweeps; sweep++)
        {
            ScaleToMen(table, men);
            ScaleToWomen(table, women);
            if (men.Index().All(total => Math.Abs(MenWith(table, total.Index) - total.Item) <= Tolerance * couples))
                return table;
        }

        throw Unfitted(Messages.Projection.ModelCannotBeFitted(year), Messages.Projection.CouplesInEveryCell(size - 1));
    }

    private static double MenWith(double[][] table, int children) => table.Sum(row => row[children]);

    private static void ScaleToMen(double[][] table, double[] men)
    {
        foreach (var (his, total) in men.Index())
        {
            var sum = MenWith(table, his);
            foreach (var row in table)
                row[his] = sum > 0 ? row[his] * total / sum : 0;
        }
    }

    private static void ScaleToWomen(double[][] table, double[] women)
    {
        foreach (var (hers, total) in women.Index())
        {
            var sum = table[hers].Sum();
            if (sum > 0)
                table[hers] = Array.ConvertAll(table[hers], cell => cell * total / sum);
        }
    }

    private static InvalidInputException Unfitted(Phrase found, Phrase expected) =>
        new(new Fault(new("stepfamily_model.csv"), null, found, expected));
}
