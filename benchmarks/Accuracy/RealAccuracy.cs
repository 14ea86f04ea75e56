using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;

namespace FamilyEstimates.Benchmarks;

/// <summary>Prints the tables of docs/accuracy.md from some studies of real regions.</summary>
internal static class RealAccuracy
{
    private static readonly Method[] Methods =
    [
        Method.Combined,
        Method.ComponentsFitted,
        Method.Drift,
        Method.PerAdult,
        Method.PerPerson,
    ];

    public static void Run(IEnumerable<string> folders)
    {
        var studies = folders.Select(folder => new RealStudy(folder)).ToList();
        Console.WriteLine(
            $"| Method | {string.Join(" | ", studies.Select(study => study.Name))} | Mean | Inside the interval |"
        );
        foreach (var method in Methods)
            Row($"`{method.Code()}`", method, studies, _ => AssumptionsTable.Default);

        DefaultsFit fit = new();
        Row("`combined`, neutral weights", Method.Combined, studies, _ => DefaultsFit.Neutral);
        var without = studies.ToDictionary(study => study, study => fit.To([.. studies.Except([study])]));
        Row("`combined`, fitted to the other studies", Method.Combined, studies, study => without[study]);

        var fitted = fit.To(studies);
        Row("`combined`, fitted to all", Method.Combined, studies, _ => fitted);
        Console.WriteLine("\n| Assumption | Fitted to all | Built in |");
        foreach (var name in DefaultsFit.Defaults.Select(weight => weight.Name))
            Console.WriteLine($"| `{name}` | {fitted[name]} | {AssumptionsTable.Default[name]} |");
    }

    private static void Row(
        string title,
        Method method,
        List<RealStudy> studies,
        Func<RealStudy, AssumedValues> assumed
    )
    {
        var byStudy = studies.ConvertAll(study =>
            Array.ConvertAll(RealStudy.Units, unit => study.Score(method, unit, assumed(study)))
        );
        var cells = byStudy.Select(scores =>
            string.Join(" / ", scores.Select(score => $"{score?.MeanAbsoluteErrorPercent:F2}"))
        );
        var all = byStudy.SelectMany(scores => scores).OfType<MethodScore>().ToList();
        var error = all.Average(score => score.MeanAbsoluteErrorPercent);
        Console.WriteLine(
            $"| {title} | {string.Join(" | ", cells)} | {error:F2} | {all.Average(score => score.Coverage):0%} |"
        );
    }
}
