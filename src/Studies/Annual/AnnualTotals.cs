using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;

namespace FamilyEstimates.Studies;

/// <summary>The first stage of an annual run: each unit's totals by the study's method.</summary>
internal sealed class AnnualTotals
{
    private readonly StudyInputs study;
    private readonly StudySurveys surveys;
    private readonly StudyEvidence evidence;
    private readonly CensusYears period;

    /// <summary>Records every fault that can be found before a survey is read.</summary>
    public AnnualTotals(StudyInputs study, StudySurveys surveys)
    {
        this.study = study;
        this.surveys = surveys;
        period = study.Settings.Years;
        evidence = new(study, StudyEvidence.RegionsOf(study, period.Census), surveys);
        if (study.Settings.NeedsComponents)
            evidence.Totals.Components.Keep(ComponentMethod.Estimate(study.Inputs, period, Findings));
        else if (study.Inputs.RegionsAt(period.Census).Count == 0)
            ComponentMethod.RefuseMissingCensus(period.Census, Findings);
        evidence.RequirePopulation([period.Census]);
    }

    public IReadOnlyList<string> Regions => evidence.Totals.Regions;

    private Findings Findings => study.Findings;

    /// <summary>The component method's account, where the study has its tables.</summary>
    public ComponentDetail? Components()
    {
        var runs = evidence.Totals.Components;
        if (runs.Obstacle(period) is { } obstacle)
        {
            if (runs.AreGiven)
            {
                Findings.Doubt(Messages.Study.ComponentsNotWritten(obstacle));
            }

            return null;
        }

        var estimate = runs.Over(period)!;
        var correction = study.Settings.Correct
            ? surveys.Correction(estimate, new(study.Inputs, period, Findings, areRequired: false))
            : null;
        if (correction is not null)
            estimate = estimate.Corrected(correction.Rates);
        foreach (var doubt in estimate.Warnings.ToList())
            Findings.Doubt(doubt);
        return new(estimate, Sensitivity.Of(estimate, study.Assumed, study.Settings.Seed), correction);
    }

    /// <summary>Families first, and then the other units that can be estimated.</summary>
    /// <exception cref="InvalidInputException">The study's method cannot estimate families.</exception>
    public List<TotalsEstimate> Estimate(ComponentDetail? components)
    {
        DoubtLaterCensus();
        var totals = evidence.Units.Select(unit => Estimate(unit, components)).OfType<TotalsEstimate>().ToList();
        Findings.ThrowIfFaulty();
        foreach (var unit in totals)
            DoubtYearsLeftOut(unit);
        return totals;
    }

    private TotalsEstimate? Estimate(CountedUnit unit, ComponentDetail? components)
    {
        var file = $"census_{unit.Code()}.csv";
        if (!evidence.Censuses(unit).Has(period.Census))
        {
            Findings.Doubt(Messages.Study.UnitWithoutCensus(file, period.Census));
            return null;
        }

        var method = evidence.MethodFor(unit);
        if (method == Method.Components && components?.Correction is not null)
            method = Method.ComponentsCorrected;
        Estimator estimator = new(evidence.From(unit, period)) { Corrected = components?.Estimate };
        var result = estimator.Run(method);
        if (result.Obstacle is not { } obstacle)
            return estimator.WithIntervals(method, result);

        if (unit != CountedUnit.Families)
            Findings.Doubt(Messages.Study.UnitNotEstimated(file, obstacle));
        else if (result.Faults.Count > 0)
            throw new InvalidInputException(result.Faults);
        else
            Findings.Refuse(MethodFault.Of(study.Files, method, obstacle));
        return null;
    }

    private void DoubtLaterCensus()
    {
        var latest = study.Inputs.Censuses.Select(count => count.Year).Where(year => year <= period.Last).Max();
        if (latest == period.Census)
            return;
        Findings.Doubt(Messages.Study.LaterCensusIgnored(period.Census, latest));
    }

    private void DoubtYearsLeftOut(TotalsEstimate totals)
    {
        var years = period.Postcensal.Except(totals.Years).ToList();
        if (years.Count > 0)
            Findings.Doubt(Messages.Study.YearsWithoutInput(totals.Method.Code(), Names.Years(years)));
    }
}
