using System.Text;
using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Simulation;
using FamilyEstimates.Studies;

namespace FamilyEstimates.Benchmarks;

/// <summary>Backtests every method on 24 simulated populations, six for each course of unregistered unions. The seeds are 1 to 24.</summary>
internal static class BacktestExperiment
{
    public static void Run()
    {
        var courses = Enum.GetValues<UnregisteredUnions>();
        var populations = Enumerable
            .Range(1, 24)
            .AsParallel()
            .AsOrdered()
            .Select(seed => (Course: courses[(seed - 1) % courses.Length], Seed: seed))
            .Select(one => (one.Course, Periods: Backtest(one.Course, one.Seed)))
            .ToList();

        foreach (var period in new[] { 1, 0 })
        {
            var groups = courses
                .Select(course => populations.FindAll(one => one.Course == course))
                .Append(populations)
                .Select(group => group.ConvertAll(one => one.Periods[period]))
                .ToList();
            Console.WriteLine(
                $"\n{groups[0][0].Years.Census} to {groups[0][0].Years.Last}: mean absolute error in percent, national / provincial\n"
            );
            Console.WriteLine(
                $"| Method | {string.Join(" | ", courses)} | All |\n|---|{string.Concat(groups.Select(_ => "---|"))}"
            );
            foreach (var name in groups[0][0].Trials.Select(trial => trial.Method))
            {
                var closures = groups.Select(group => group.ConvertAll(one => one.Trial(name)!.Closure));
                Console.WriteLine(
                    $"| `{name.Code()}` | {string.Join(" | ", closures.Select(all =>
                    $"{all.Average(one => Math.Abs(one.Total.ErrorPercent)):F2} / {all.Average(one => one.MeanAbsoluteErrorPercent):F2}"))} |"
                );
            }

            Console.WriteLine(
                $"| Interval holds the census | {string.Join(" | ", groups.Select(group => $"{Coverage(group, true):0%} / {Coverage(group, false):0%}"))} |"
            );
        }
    }

    /// <summary>How often the interval of the study's own method holds the census.</summary>
    private static double Coverage(List<BacktestPeriod> periods, bool national)
    {
        var trials = periods.Select(period => period.Trials[0]);
        return national
            ? trials.Average(trial => trial.Intervals[^1].Holds(trial.Closure.Total.Census) ? 1 : 0)
            : trials.Average(trial => (double)trial.Covered / trial.Closure.Regions.Count);
    }

    private static List<BacktestPeriod> Backtest(UnregisteredUnions course, int seed)
    {
        var texts = SyntheticStudy
            .Generate(SimulationSettings.Demo with { Seed = seed, UnregisteredUnions = course })
            .ToDictionary(file => file.Path, file => file.Text);
        texts[StudyFiles.SettingsName] = "census_year = 2011\nlast_year = 2021\ncorrection = true\n";
        Findings findings = new();
        var study = StudyInputs.Read(
            StudyFiles.Of(texts.Keys, name => new(name, Encoding.UTF8.GetBytes(texts[name])), findings),
            findings
        );
        return BacktestStages
            .Compute(study, [], null)
            .Periods.Where(period => period.Unit == CountedUnit.Families)
            .ToList();
    }
}
