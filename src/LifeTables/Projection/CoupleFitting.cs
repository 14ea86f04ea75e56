using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>Fits a model table of couples to the projected numbers of women, and of men, in a union by their children.</summary>
internal static class CoupleFitting
{
    private const int MostSweeps = 10_000;

    /// <summary>Couples by her children and then his. Men with none make up what the fathers leave of the couples.</summary>
    public static double[][] Fit(IReadOnlyList<CoupleCount> model, double[] women, double[] fathers, int year)
    {
        var size = women.Length;
        var couples = women.Sum();
        double[] men = [couples - fathers.Sum(), .. fathers[1..]];
        var table = Array.ConvertAll(women, _ => new double[size]);
        foreach (var cell in model)
            table[Math.Min(cell.MothersChildren, size - 1)][Math.Min(cell.FathersChildren, size - 1)] += cell.Couples;

        for (var sweep = 0; sweep < MostSweeps && men[0] >= 0; sweep++)
        {
            foreach (var (his, total) in men.Index())
            {
                var sum = table.Sum(row => row[his]);
                foreach (var row in table)
                    row[his] = sum > 0 ? row[his] * total / sum : 0;
            }

            table =
            [
                .. table.Zip(women, (row, total) =>
                    row.Sum() is > 0 and var sum ? Array.ConvertAll(row, cell => cell * total / sum) : row
                ),
            ];
            if (men.Index().All(his => Math.Abs(table.Sum(row => row[his.Index]) - his.Item) <= 1e-12 * couples))
                return table;
        }

        throw new InvalidInputException(
            new Fault(
                new("stepfamily_model.csv"),
                null,
                men[0] < 0
                    ? $"more fathers in a new union than couples in {year}"
                    : $"a table that cannot be fitted to the couples of {year}",
                men[0] < 0
                    ? "lower union rates in partners.csv"
                    : $"some couples for every number of children of each partner, from 0 to {size - 1}"
            )
        );
    }
}
