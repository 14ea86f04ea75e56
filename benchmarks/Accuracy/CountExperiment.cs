using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Benchmarks;

/// <summary>
/// Scores the weighted counts of families, with no review, against the true groupings of a survey's households. Those
/// that the truth leaves out are left out of both. A family carries its head's weight.
/// </summary>
internal static class CountExperiment
{
    private static readonly Func<FamilyType?, bool>[] Scored =
    [
        type => type != FamilyType.Couple,
        type => type == FamilyType.FemaleLoneParent,
        type => type == FamilyType.MaleLoneParent,
        _ => true,
    ];

    public static void Run(IEnumerable<string> folders)
    {
        Console.WriteLine(
            "| Survey | Count | Lone parents | Mothers | Fathers | All families |\n|---|---|---|---|---|---|"
        );
        foreach (var folder in folders.Where(folder => File.Exists(Path.Combine(folder, "truth.csv"))))
        {
            RealSurvey survey = new(folder);
            TrueFamilies truth = new(survey);
            var households = survey.Households;
            var actual = Sums([
                .. households.SelectMany(one => truth.Of(one.Household)).Select(family => (family, 1.0)),
            ]);
            foreach (var counting in Enum.GetValues<Counting>())
            {
                var counted =
                    from household in households
                    from reading in CountedReadings.Of(household, counting)
                    from family in reading.Household.CensusFamilies
                    select (family, reading.Fraction);
                var errors = Sums([.. counted])
                    .Zip(actual, (count, right) => $"{(count / right) - 1:+0.0%;-0.0%;0.0%}");
                Console.WriteLine($"| {survey.Name} | {counting.Code()} | {string.Join(" | ", errors)} |");
            }

            if (truth.Agreement is { } agreement)
            {
                Console.Error.WriteLine(
                    $"{survey.Name}: ages and statuses give the linked type for {agreement:0.00%} of families."
                );
            }
        }
    }

    private static double[] Sums(List<(CensusFamily Family, double Fraction)> families) =>
        Array.ConvertAll(Scored, counts =>
            families.Where(one => counts(one.Family.Type)).Sum(one => one.Fraction * one.Family.Head.Weight!.Value)
        );
}
