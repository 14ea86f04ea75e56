using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;

namespace FamilyEstimates.Studies;

/// <summary>A study's tables set against the regions of a census, checked, and ready for any method.</summary>
internal sealed class StudyEvidence
{
    private readonly StudyInputs study;
    private readonly Dictionary<CountedUnit, YearlyFigures> censuses = [];

    public StudyEvidence(StudyInputs study, IReadOnlyList<string> regions, StudySurveys surveys)
    {
        this.study = study;
        var tables = study.Totals;
        var censusYears = tables.Censuses.Values.SelectMany(counts => counts).Select(count => count.Year);
        var firstCensus = censusYears.DefaultIfEmpty().Min();
        Totals = new()
        {
            Regions = regions,
            Population = CheckedPopulation(regions),
            Events = new(tables.Events, regions, study.Settings.Years.Date, firstCensus, study.Findings),
            Indicators = IndicatorsIn(regions),
            Headship = tables.Headship,
            Components = new(study.Inputs, [.. ComponentFiles.Given(study.Files)], study.AbsentComponents),
            Surveys = surveys.AsEvidence(regions),
            Assumed = study.Assumed,
        };
        foreach (var (unit, counts) in tables.Censuses)
            censuses[unit] = CompleteCensuses(unit, counts);
        DoubtGapsAndJumps();
    }

    public PublishedTotals Totals { get; }

    public IEnumerable<CountedUnit> Units => censuses.Keys;

    /// <summary>Whether the study's method rests on its population by age.</summary>
    public bool NeedsPopulation => study.Settings.Method.RestsOn() == Footing.Population;

    /// <summary>
    /// The regions of a study from one of its censuses. Only the component method lets them differ between censuses.
    /// </summary>
    public static IReadOnlyList<string> RegionsOf(StudyInputs study, int census) =>
        study.Settings.NeedsComponents
            ? study.Inputs.RegionsAt(census)
            : [.. study.Regions.All.Order(NaturalOrder.Instance)];

    public YearlyFigures Censuses(CountedUnit unit) => censuses[unit];

    public Basis From(CountedUnit unit, CensusYears period) => new(unit, censuses[unit], period, Totals);

    /// <summary>
    /// The study's own method. Where that counts census families only, the other units take the combined one.
    /// </summary>
    public Method MethodFor(CountedUnit unit) =>
        study.Settings.Method.CanCount(unit) ? study.Settings.Method : Method.Combined;

    /// <summary>Refuses censuses that the study's method could not start from or be tested against.</summary>
    public void RequirePopulation(IEnumerable<int> years)
    {
        if (!NeedsPopulation || study.Findings.HasFaults)
            return;
        if (study.Totals.Population is null)
        {
            study.Findings.Refuse(
                new(PopulationByAge.File),
                null,
                Messages.Common.NoSuchFile,
                Messages.Study.PopulationForMethod(study.Settings.Method.Code())
            );
            return;
        }

        foreach (var year in years.Where(year => !Totals.Population.Has(year)))
        {
            study.Findings.Refuse(
                new(PopulationByAge.File),
                "year",
                Messages.Study.NoPopulationAtCensus(year),
                Messages.Study.PopulationAtEachCensus
            );
        }
    }

    private Dictionary<string, YearlyFigures> IndicatorsIn(IReadOnlyList<string> regions) =>
        study.Totals.Indicators?.ToDictionary(series => series.Key, series => YearlyFigures.Of(regions, series)) ?? [];

    private PopulationByAge CheckedPopulation(IReadOnlyList<string> regions)
    {
        // Headship rates check the groups that they need, and the component method needs none.
        var canSpare =
            study.Settings.NeedsComponents || study.Settings.Method is Method.Headship or Method.HeadshipExtrapolated;
        var findings = canSpare ? new() : study.Findings;
        var population = PopulationByAge.Of(study.Totals.Population, regions, findings);
        if (canSpare && findings.Faults is [var first, ..])
            study.Findings.DoubtInPlaceOf(first);
        return population;
    }

    private YearlyFigures CompleteCensuses(CountedUnit unit, List<RegionalFigure> counts)
    {
        var all = YearlyFigures.Of(Totals.Regions, counts);
        var mayDiffer = study.Settings.NeedsComponents && unit == CountedUnit.Families;
        var areRequired = !mayDiffer && !study.Findings.HasFaults;
        foreach (var year in all.Years.Where(year => areRequired && !all.IsComplete(year)))
        {
            var missing = Totals.Regions.Where((_, region) => double.IsNaN(all[year][region]));
            study.Findings.Refuse(
                new($"census_{unit.Code()}.csv"),
                "region",
                Messages.Study.NoCountFor(Names.Few(missing), year),
                Messages.Study.EveryRegion
            );
        }

        return YearlyFigures.Of(all.Years.Where(all.IsComplete), year => all[year]);
    }

    private void DoubtGapsAndJumps()
    {
        var findings = study.Findings;
        var persons = YearlyFigures.Of(Totals.Population.Years, Totals.Population.Totals);
        JumpCheck.DoubtSeries(PopulationByAge.File, persons, Totals.Regions, findings);
        foreach (var (unit, counts) in censuses)
            JumpCheck.DoubtCensuses(unit, counts, Totals, findings);
        foreach (var (name, series) in Totals.Indicators)
        {
            JumpCheck.DoubtSeries($"{IndicatorMethod.File} ({name})", series, Totals.Regions, findings);

            // An indicator is scaled at the census, so it has a gap there even if its rows start later.
            var years = series.Years.Union([study.Settings.Years.Census]).Order();
            var gaps = years.Where(year => !series.IsComplete(year)).GroupBy(year => RegionsLacking(series, year));
            foreach (var gap in gaps)
                findings.Doubt(Messages.Study.IndicatorGap(IndicatorMethod.File, name, gap.Key, Names.Years(gap)));
        }
    }

    private string RegionsLacking(YearlyFigures series, int year) =>
        Names.Few(Totals.Regions.Where((_, region) => double.IsNaN(series.At(year, region))));
}
