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

        List<BacktestPeriod> tested = [];
        foreach (var interval in intervals)
        {
            var share = (double)tested.Count / intervals.Count;
            progress?.Begin(Messages.Terminal.TestingAgainst(interval.Years.Last), share);
            tested.Add(run.Test(interval));
        }

        run.RequireOwnMethod(tested);
        study.Findings.ThrowIfFaulty();

        IdleSettings.DoubtCorrection(study, hasComponents: tested.Exists(period => period.Components is not null));
        return new(study.Settings.Title, study.Settings.Method, tested.FindAll(period => period.Trials.Count > 0))
        {
            Published = run.PublishedIn1979(tested),
            Assumed = study.Assumed,
            Omitted = tested.Exists(period => period.Components is not null) ? study.Settings.Omitted : [],
            Doubts = study.Findings.Doubts,
            Accounts = StudyRows.Account(study, tested.Max(period => period.Years.Last)),
        };
    }

    /// <summary>Every interval of every unit, with the faults that would stop its test recorded.</summary>
    private List<Interval> CheckedIntervals()
    {
        foreach (var estimate in study.Settings.NeedsComponents ? componentPeriods.All() : [])
            EvidenceAt(estimate.CensusYear).Totals.Components.Keep(estimate);

        List<Interval> intervals = [];
        foreach (var (unit, counts) in study.Totals.Censuses)
        {
            var censuses = counts.Select(count => count.Year).Distinct().Order().ToList();
            foreach (var (earlier, later) in censuses.Zip(censuses.Skip(1)))
            {
                var years = study.Settings.Years with { Census = earlier, Last = later };
                var evidence = EvidenceAt(unit == CountedUnit.Families ? years.Census : study.Settings.Years.Census);
                if (CanTest(evidence, unit, years))
                    intervals.Add(new(evidence, unit, years));
            }

            EvidenceAt(study.Settings.Years.Census).RequirePopulation(censuses.Count > 1 ? censuses : []);
            if (unit == CountedUnit.Families && censuses.Count == 1 && !Findings.HasFaults)
            {
                Findings.Refuse(
                    new("census_families.csv"),
                    "year",
                    Messages.Study.NoLaterCensus(censuses[0]),
                    Messages.Study.SecondCensus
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
                Messages.Study.ZeroCount(region, years.Last),
                Messages.Study.CensusAboveZero
            );
        }

        DoubtUnsampled(years.Last, evidence.Totals.Regions);
        return true;
    }

    private void DoubtUnsampled(int year, IReadOnlyList<string> regions)
    {
        if (surveys.Count(year, regions) is not { } count)
            return;
        var weight = study.Settings.Distribution.Weight;
        var unsampled = regions.Where(region => double.IsNaN(count.Families(region, weight))).ToList();
        if (unsampled.Count > 0)
            Findings.Doubt(Messages.Study.RegionNotSampled(year, Names.Few(unsampled)));
    }

    private StudyEvidence EvidenceAt(int census)
    {
        var regions = StudyEvidence.RegionsOf(study, census);
        if (evidenceByRegions.Find(evidence => evidence.Totals.Regions.SequenceEqual(regions)) is { } known)
            return known;
        evidenceByRegions.Add(new(study, regions, surveys));
        return evidenceByRegions[^1];
    }

    private BacktestPeriod Test(Interval interval)
    {
        var (evidence, unit, years) = interval;
        var basis = evidence.From(unit, years);
        var census = evidence.Censuses(unit)[years.Last];
        var components = unit == CountedUnit.Families ? Components(evidence, years) : null;
        var corrected = components?.Correction is { } correction
            ? components.Estimate.Corrected(correction.Rates)
            : null;
        Estimator estimator = new(basis) { Corrected = corrected };

        var own = evidence.MethodFor(unit);
        var (estimates, untried) = TryEachMethod(estimator, own, interval);
        var trials = estimates.ConvertAll(estimate => MethodTrial.Of(estimate, census));
        BacktestPeriod period = new(unit, years, trials, untried)
        {
            HasOneBefore = basis.Censuses.Years.Count > 1,
            Components = components,
        };
        var ofStudy = estimates.Find(estimate => estimate.Method == own);
        return unit == CountedUnit.Families && ofStudy is not null ? WithDetail(period, ofStudy, corrected) : period;
    }

    private (List<TotalsEstimate> Estimates, List<UntriedMethod> Untried) TryEachMethod(
        Estimator estimator,
        Method own,
        Interval interval
    )
    {
        List<TotalsEstimate> estimates = [];
        List<UntriedMethod> untried = [];
        var rivals = Enum.GetValues<Method>().Where(method => method != own && IsRival(method, interval.Unit));
        foreach (var method in rivals.Prepend(own))
        {
            var result = estimator.Run(method, onlyLastYear: method != own);
            if (method == own || study.Settings.NeedsComponents)
                result.Faults.ToList().ForEach(Findings.Refuse);
            var obstacle = result.Obstacle ?? Obstacles.OfStoppingShort(result, interval.Years.Last);
            if (obstacle is null)
                estimates.Add(estimator.WithIntervals(method, result));
            else
                untried.Add(new(method, obstacle));
        }

        return (estimates, untried);
    }

    /// <summary>Every method that counts a unit is tried. The corrected components are among them on request.</summary>
    private bool IsRival(Method method, CountedUnit unit) =>
        method == Method.ComponentsCorrected
            ? study.Settings.Correct && unit == CountedUnit.Families
            : method.CanCount(unit);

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
        var account = period.Components;
        if (families.Method == Method.ComponentsCorrected)
            account = account! with { Estimate = corrected! };
        var breakdown = StudyBreakdown.Of(study, families, account);
        var census = study.Inputs.FamiliesAt(period.Years.Last);
        return period with
        {
            Series = Intercensal.Revise(families.Years, families.Regions, families.Count, census),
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
            Findings.Doubt(Messages.Study.MethodNotTested(method.Code(), obstacle));
        else
            Findings.Refuse(MethodFault.Of(study.Files, method, obstacle));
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

    /// <summary>A unit between two censuses that follow one another.</summary>
    private sealed record Interval(StudyEvidence Evidence, CountedUnit Unit, CensusYears Years);
}
