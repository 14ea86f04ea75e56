using FamilyEstimates.Components;
using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Store;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Studies;

/// <summary>A study's surveys as weighted counts, each read at most once, and what is learnt from them.</summary>
internal sealed class StudySurveys(
    StudyInputs study,
    IReadOnlyList<DecisionEntry> decisions,
    IReadingProgress? progress
)
{
    private readonly Dictionary<int, RegionalCount?> counts = [];

    public StudyRosters Rosters { get; } = new(study, decisions);

    public T Read<T>(int year, Func<RosterRecode, T> job) =>
        progress is null
            ? job(Rosters.Recode(year))
            : progress.Watch(Rosters.File(year), report => job(Rosters.Recode(year, report)));

    /// <summary>Keeps a count that was gathered along with the year's tables.</summary>
    public RegionalCount Keep(int year, WeightedCount count, IReadOnlyCollection<string> regions)
    {
        RegionalCount regional = new(count, Rosters.File(year).Name, study.Regions, regions, study.Findings);
        counts[year] = regional;
        return regional;
    }

    /// <summary>Null for a year with no roster, or with a faulty one.</summary>
    public RegionalCount? Count(int year, IReadOnlyCollection<string> regions)
    {
        if (counts.TryGetValue(year, out var known) || !study.Files.SurveyYears.Contains(year))
            return known;
        var options = study.Settings.Distribution;
        counts[year] = study.Findings.Collect(() => Keep(year, Read(year, recode => recode.ToCount(options)), regions));
        return counts[year];
    }

    public Correction Correction(ComponentEstimate estimate, CensusPeriods periods)
    {
        var earlier = periods.EndingAt(estimate.CensusYear);
        Dictionary<int, double> national = [];
        foreach (var year in estimate.Years.Union(earlier?.Years ?? []))
        {
            if (Count(year, estimate.Regions) is { } count)
                national[year] = count.Families(Regions.Total, study.Settings.Distribution.Weight);
        }

        var correction = UnregisteredFlow.Learn(estimate, earlier, national, study.Assumed);
        if (correction is { ClosureRate: null, SurveyRate: null })
        {
            study.Findings.Doubt(Messages.Study.CorrectionIsZero(estimate.CensusYear));
        }

        return correction;
    }

    /// <summary>The breakdown in some years, beside any census and survey of each.</summary>
    public List<BreakdownRow> Beside(TotalsEstimate totals, FamilyBreakdown? breakdown, IEnumerable<int> years)
    {
        if (breakdown is null)
            return [];
        return [.. years.SelectMany(RowsOf)];

        IEnumerable<BreakdownRow> RowsOf(int year) =>
            BreakdownRow.Of(totals, breakdown, new(year, study.Inputs.Censuses, study.FamilyAges), (region, category) =>
                SurveyShare(totals, year, region, category)
            );
    }

    /// <summary>
    /// The surveys as evidence for totals. One with a fault that has not stopped the run is named and done without.
    /// </summary>
    public ISurveyCounts AsEvidence(IReadOnlyList<string> regions) => new Evidence(this, study, regions);

    /// <summary>The share of all regions together weighs each region's by its estimated total.</summary>
    private double SurveyShare(TotalsEstimate totals, int year, string region, BreakdownCategory category)
    {
        if (Count(year, totals.Regions) is not { } count)
            return double.NaN;
        if (region != Regions.Total)
            return count.Share(region, category);
        var families = totals.Regions.Sum(part => count.Share(part, category) * totals.Count(year, part));
        return families / totals.Count(year);
    }

    private sealed class Evidence(StudySurveys surveys, StudyInputs study, IReadOnlyList<string> regions)
        : ISurveyCounts
    {
        private readonly Dictionary<int, RegionalCount?> sound = [];

        public IReadOnlyList<int> Years { get; } = [.. study.Files.SurveyYears];

        public double[] Count(int year, CountedUnit unit, Method? weight = null)
        {
            var rule = weight switch
            {
                Method.Survey => FamilyWeight.Head,
                Method.SurveySpouse => FamilyWeight.Spouse,
                Method.SurveyHousehold => FamilyWeight.Household,
                _ => study.Settings.Distribution.Weight,
            };
            return InEachRegion(year, (count, region) => count.Units(region, unit, rule));
        }

        public double[] EffectiveSample(int year) =>
            InEachRegion(year, (count, region) => count.EffectiveSample(region));

        private double[] InEachRegion(int year, Func<RegionalCount, string, double> figure)
        {
            if (!sound.TryGetValue(year, out var count))
            {
                count = study.Findings.Spare(() => surveys.Count(year, regions));
                sound[year] = count;
            }

            return [.. regions.Select(region => count is null ? double.NaN : figure(count, region))];
        }
    }
}
