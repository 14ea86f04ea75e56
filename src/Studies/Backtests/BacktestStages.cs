using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Reports;
using FamilyEstimates.Store;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Studies;

/// <summary>The stages of a backtest, for each pair of censuses that follow one another.</summary>
internal sealed class BacktestStages
{
    private readonly StudyInputs study;
    private readonly StudySurveys surveys;
    private readonly CensusPeriods componentPeriods;
    private readonly List<StudyEvidence> evidenceByRegions = [];

    private BacktestStages(StudyInputs study, StudySurveys surveys)
    {
        this.study = study;
        this.surveys = surveys;
        componentPeriods = new(study.Inputs, study.Settings.Years, Findings, study.Settings.NeedsComponents);
    }

    private Findings Findings => study.Findings;

    public static BacktestResults Compute(
        StudyInputs study,
        IReadOnlyList<DecisionEntry> decisions,
        IReadingProgress? progress
    )
    {
        BacktestStages run = new(study, new(study, decisions, progress));
        var intervals = run.CheckedIntervals();
        study.Findings.ThrowIfFaulty();

        var tested = intervals.ConvertAll(interval => run.Test(interval.Evidence, interval.Unit, interval.Years));
        run.RequireOwnMethod(tested);
        study.Findings.ThrowIfFaulty();

        return new(study.Settings.Title, study.Settings.Method, tested.FindAll(period => period.Trials.Count > 0))
        {
            Published = run.PublishedIn1979(tested),
            Assumed = study.Assumed,
            Omitted = tested.Exists(period => period.Components is not null) ? study.Settings.Omitted : [],
            Doubts = study.Findings.Doubts,
        };
    }

    /// <summary>Every interval of every unit, with the faults that would stop its test recorded.</summary>
    private List<(StudyEvidence Evidence, CountedUnit Unit, CensusYears Years)> CheckedIntervals()
    {
        foreach (var estimate in study.Settings.NeedsComponents ? componentPeriods.All() : [])
            EvidenceAt(estimate.CensusYear).Totals.Components.Keep(estimate);

        List<(StudyEvidence, CountedUnit, CensusYears)> intervals = [];
        foreach (var (unit, counts) in study.Totals.Censuses)
        {
            var censuses = counts.Select(count => count.Year).Distinct().Order().ToList();
            foreach (
                var years in censuses.Zip(censuses.Skip(1), (from, to) =>
                    study.Settings.Years with
                    {
                        Census = from,
                        Last = to,
                    }
                )
            )
            {
                var evidence = EvidenceAt(unit == CountedUnit.Families ? years.Census : study.Settings.Years.Census);
                if (CanTest(evidence, unit, years))
                    intervals.Add((evidence, unit, years));
            }

            EvidenceAt(study.Settings.Years.Census).RequirePopulation(censuses.Count > 1 ? censuses : []);
            if (unit == CountedUnit.Families && censuses.Count == 1 && !Findings.HasFaults)
            {
                Findings.Refuse(
                    new("census_families.csv"),
                    "year",
                    $"no later census than that of {censuses[0]}",
                    "a second census of the same regions, to test the estimate against"
                );
            }
        }

        return intervals;
    }

    private bool CanTest(StudyEvidence evidence, CountedUnit unit, CensusYears years)
    {
        var censuses = evidence.Censuses(unit);
        if (!censuses.Has(years.Census) || !censuses.Has(years.Last))
            return false;
        if (unit == CountedUnit.Families && !study.Inputs.RegionsAt(years.Last).SequenceEqual(evidence.Totals.Regions))
            return false;

        foreach (var region in evidence.Totals.Regions.Where((_, region) => censuses[years.Last][region] == 0))
        {
            Findings.Refuse(
                new($"census_{unit.Code()}.csv"),
                unit.Code(),
                $"0 for {region} in {years.Last}",
                "a count above 0, to measure the error against"
            );
        }

        DoubtUnsampled(years.Last, evidence.Totals.Regions);
        return true;
    }

    private void DoubtUnsampled(int year, IReadOnlyList<string> regions)
    {
        if (surveys.Count(year, regions) is not { } count)
            return;
        foreach (
            var region in regions.Where(region =>
                double.IsNaN(count.Families(region, study.Settings.Distribution.Weight))
            )
        )
        {
            Findings.Doubt(
                $"The survey of {year} has no sample in {region}, so its count is not tested.",
                $"L'enquête de {year} n'a pas d'échantillon pour {region} : son compte n'est pas testé."
            );
        }
    }

    private StudyEvidence EvidenceAt(int census)
    {
        var regions = StudyEvidence.RegionsOf(study, census);
        if (evidenceByRegions.Find(evidence => evidence.Totals.Regions.SequenceEqual(regions)) is { } known)
            return known;
        evidenceByRegions.Add(new(study, regions, surveys));
        return evidenceByRegions[^1];
    }

    private BacktestPeriod Test(StudyEvidence evidence, CountedUnit unit, CensusYears years)
    {
        var basis = evidence.From(unit, years);
        var census = evidence.Censuses(unit)[years.Last];
        var components = unit == CountedUnit.Families ? Components(evidence, years) : null;
        var corrected = components?.Correction is { } correction
            ? components.Estimate.Corrected(correction.Rates)
            : null;
        Estimator estimator = new(basis) { Corrected = corrected };

        var own = evidence.MethodFor(unit);
        List<TotalsEstimate> estimates = [];
        List<UntriedMethod> untried = [];
        foreach (var method in Rivals(unit).Prepend(own).Distinct())
        {
            var result = estimator.Run(method, onlyLastYear: method != own);
            if (method == own || study.Settings.NeedsComponents)
                result.Faults.ToList().ForEach(Findings.Refuse);
            if ((result.Obstacle ?? Obstacles.OfStoppingShort(result, years.Last)) is { } obstacle)
                untried.Add(new(method, obstacle));
            else
                estimates.Add(estimator.WithIntervals(method, result));
        }

        BacktestPeriod period = new(
            unit,
            years,
            estimates.ConvertAll(estimate => MethodTrial.Of(estimate, census)),
            untried
        )
        {
            HasOneBefore = basis.Censuses.Years.Count > 1,
            Components = components,
        };
        var ofStudy = estimates.Find(estimate => estimate.Method == own);
        return unit == CountedUnit.Families && ofStudy is not null ? WithDetail(period, ofStudy, corrected) : period;
    }

    /// <summary>The methods that count a unit. The corrected components are among them on request.</summary>
    private IEnumerable<Method> Rivals(CountedUnit unit) =>
        Enum.GetValues<Method>()
            .Where(method =>
                method == Method.ComponentsCorrected
                    ? study.Settings.Correct && unit == CountedUnit.Families
                    : method.CanCount(unit)
            );

    private ComponentDetail? Components(StudyEvidence evidence, CensusYears years)
    {
        if (evidence.Totals.Components.Over(years) is not { } estimate)
            return null;
        foreach (var doubt in estimate.Warnings.ToList())
            Findings.Doubt(doubt);
        var correction = study.Settings.Correct ? surveys.Correction(estimate, componentPeriods) : null;
        return new(estimate, Sensitivity.Of(estimate, study.Assumed, study.Settings.Seed), correction);
    }

    /// <summary>Adds the intercensal series and the breakdown of the study's own method.</summary>
    private BacktestPeriod WithDetail(BacktestPeriod period, TotalsEstimate families, ComponentEstimate? corrected)
    {
        var account =
            families.Method == Method.ComponentsCorrected
                ? period.Components! with
                {
                    Estimate = corrected!,
                }
                : period.Components;
        var breakdown = StudyBreakdown.Of(study, families, account);
        return period with
        {
            Series = Intercensal.Revise(
                families.Years,
                families.Regions,
                families.Count,
                study.Inputs.FamiliesAt(period.Years.Last)
            ),
            Breakdown = breakdown,
            BreakdownRows = surveys.Beside(families, breakdown, [period.Years.Last]),
        };
    }

    private void RequireOwnMethod(List<BacktestPeriod> tested)
    {
        var method = study.Settings.Method;
        var families = tested.FindAll(period => period.Unit == CountedUnit.Families);
        if (Findings.HasFaults || families.Exists(period => period.Trial(method) is not null))
            return;

        var obstacle = families[^1].Untried.First(untried => untried.Method == method).Obstacle;
        if (families.Exists(period => period.Trials.Count > 0))
        {
            Findings.Doubt(
                $"The study's method, {method.Code()}, cannot be tested. {obstacle}",
                $"La méthode de l'étude, {method.Code()}, ne peut être testée. {obstacle.InFrench()}"
            );
        }
        else
        {
            Findings.Refuse(
                new(StudyFiles.SettingsName),
                "method",
                $"{method.Code()}, which cannot run ({$"{obstacle}".TrimEnd('.')})",
                "what it needs, or another method"
            );
        }
    }

    private MethodClosure? PublishedIn1979(List<BacktestPeriod> tested)
    {
        var estimates = tested.Select(period => period.Components?.Estimate);
        var isPapersPeriod =
            study.Regions.IsNational
            && estimates.Any(estimate => estimate is { CensusYear: 1971, LastYear: 1976, Regions: ["Canada"] });
        return isPapersPeriod
            ? ClosuresTable.Read(ReferenceData.Find("published/backtest_1971_1976.csv")!, new(new()))
            : null;
    }
}
