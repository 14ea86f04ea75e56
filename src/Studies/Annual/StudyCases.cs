using FamilyEstimates.Components;
using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Studies;

/// <summary>The cases of a study's rosters, and what each could do to the tables of an annual run.</summary>
internal sealed class StudyCases(StudyInputs study)
{
    private readonly Dictionary<int, (ProfileCount Count, List<RecodedHousehold> Cases)> rosters = [];
    private readonly Lock gate = new();
    private Weighing? weighing;

    public int RoundingBase => Settings.Release.RoundingBase;

    /// <summary>Whether the study can be estimated. If not, effects rest on the survey's own counts.</summary>
    public bool HasTables => Weighed.Totals is not null;

    public bool LacksWeights => rosters.Values.Any(roster => roster.Count.LacksWeights);

    public bool IsComposite => Settings.Distribution.Estimator != ShareEstimator.Direct;

    public bool CountsExpected => Settings.Distribution.Counting == Counting.Expected;

    public bool IsRaked => Settings.Calibrate;

    /// <summary>Whether a decision may move the totals too.</summary>
    public bool TotalsRestOnSurvey => Weighed.Totals?.RestOnSurvey == true;

    private StudySettings Settings => study.Settings;

    /// <summary>Put off until an effect is asked for, since it estimates the study's totals.</summary>
    private Weighing Weighed
    {
        get
        {
            lock (gate)
                return weighing ??= Weigh();
        }
    }

    /// <summary>Recodes a year's roster by the rules alone, and gives the households to keep, with their readings.</summary>
    public List<RecodedHousehold> Read(int year, Func<RecodedHousehold, bool> isKept, Findings findings)
    {
        StudyRosters files = new(study, []);
        var job = files.Recode(year, findings: findings);
        var columns = Settings.Distribution.ExtraColumns;
        RosterNeeds needs = new() { Tabulation = columns.Count == 0 ? null : new(columns, files.Replicates(year)) };
        rosters[year] = job.To(needs, Gather);
        return rosters[year].Cases;

        (ProfileCount, List<RecodedHousehold>) Gather(IEnumerable<RecodedHousehold> households)
        {
            ProfileCount count = new(Settings.Distribution);
            List<RecodedHousehold> kept = [];
            foreach (var recoded in households)
            {
                count.Add(recoded);
                if (isKept(recoded))
                    kept.Add(recoded.Readings.Count > 0 ? recoded : job.Recoder.Examine(recoded.Household));
            }

            return (count, kept);
        }
    }

    /// <summary>A case's expected effect, in points. It is 0 in a year that has no tables.</summary>
    public double Effect(int year, string household) => Weighed.Years.GetValueOrDefault(year)?.Effect(household) ?? 0;

    /// <summary>Whether no reading of the open cases would change a rounded figure of a year's direct tables.</summary>
    public bool IsSettled(int year, IEnumerable<RecodedHousehold> cases)
    {
        var byStatus = cases.ToLookup(recoded => recoded.Status);
        var open = byStatus[RecodeStatus.Review].Select(recoded => recoded.Household.Id);
        var effects = Weighed.Years.GetValueOrDefault(year);
        lock (gate)
            return effects?.IsSettled(byStatus[RecodeStatus.Manual], open) ?? true;
    }

    private Weighing Weigh()
    {
        var totals = study.Findings.HasFaults ? null : study.Findings.Collect(EstimateTotals);
        var years = rosters.Keys.Where(year => totals?.Families.Years.Contains(year) ?? true).ToList();
        var sampled = years.SelectMany(year => rosters[year].Count.Sizes.Keys).Select(key => RegionOf(key.Region));
        if (totals is not null && sampled.Except(totals.Families.Regions).Any())
            totals = null;
        return new(totals, years.ToDictionary(year => year, year => Weigh(year, totals?.Units ?? [])));
    }

    private CaseEffects Weigh(int year, List<TotalsEstimate> totals)
    {
        var byUnit = totals.Where(unit => unit.Years.Contains(year)).ToDictionary(unit => unit.Unit, InEachRegion);
        return new(rosters[year].Count, rosters[year].Cases, byUnit, RegionOf, Settings.Release);

        IReadOnlyDictionary<string, double> InEachRegion(TotalsEstimate unit) =>
            unit.Regions.ToDictionary(region => region, region => unit.Count(year, region));
    }

    private Totals EstimateTotals()
    {
        AnnualTotals method = new(study, new(study, [], null));
        study.Findings.ThrowIfFaulty();
        var components = Settings.Correct ? method.Components() : null;
        return new(method.Estimate(components), components?.Correction);
    }

    private string RegionOf(string spelling) =>
        study.Regions.IsNational ? study.Regions.All.First() : study.Regions.Find(spelling) ?? spelling;

    private sealed record Weighing(Totals? Totals, Dictionary<int, CaseEffects> Years);

    private sealed record Totals(List<TotalsEstimate> Units, Correction? Correction)
    {
        public TotalsEstimate Families => Units[0];

        /// <summary>No grouping changes a count of households.</summary>
        public bool RestOnSurvey => Units.Exists(unit => unit.Unit != CountedUnit.Households && DrewOnSurvey(unit));

        /// <summary>The combined method and the correction draw on surveys only where the study has enough of them.</summary>
        private bool DrewOnSurvey(TotalsEstimate unit) =>
            unit.Method == Method.ComponentsCorrected
                ? Correction?.SurveyRate is not null
                : unit.Used[Input.Surveys].Count > 0;
    }
}
