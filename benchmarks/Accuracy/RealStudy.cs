using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Studies;

namespace FamilyEstimates.Benchmarks;

/// <summary>A study of real regions, read once and scored under any assumptions.</summary>
internal sealed class RealStudy
{
    public static readonly CountedUnit[] Units = [CountedUnit.Families, CountedUnit.Households];

    private readonly StudyEvidence evidence;
    private readonly CensusYears period;

    public RealStudy(string folder)
    {
        Findings findings = new();
        var study = StudyInputs.Read(StudyFiles.Read(folder, findings), findings);
        Name = Path.GetFileName(folder);
        period = study.Settings.Years;
        StudySurveys surveys = new(study, [], null);
        evidence = new(study, StudyEvidence.RegionsOf(study, period.Census), surveys);
        findings.ThrowIfFaulty();
    }

    public string Name { get; }

    /// <summary>A method's record over the intervals that have one before them. Null if it cannot run in them all.</summary>
    public MethodScore? Score(Method method, CountedUnit unit, AssumedValues assumed)
    {
        var censuses = evidence.Censuses(unit);
        var totals = evidence.Totals with { Assumed = assumed };
        var intervals = censuses
            .Years.Skip(1)
            .Zip(censuses.Years.Skip(2), (from, to) => period with { Census = from, Last = to });
        return MethodScore.Of(method, [.. intervals.Select(Test)]);

        BacktestPeriod Test(CensusYears years)
        {
            Estimator estimator = new(new(unit, censuses, years, totals));
            var result = estimator.Run(method);
            var hasRun = result.Obstacle is null && result.Figures.Has(years.Last);
            List<MethodTrial> trials = hasRun
                ? [MethodTrial.Of(estimator.WithIntervals(method, result), censuses[years.Last])]
                : [];
            return new(unit, years, trials, []) { HasOneBefore = true };
        }
    }
}
