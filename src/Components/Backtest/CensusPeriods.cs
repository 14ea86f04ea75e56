using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>The periods between a study's censuses, and the component estimate over each.</summary>
/// <param name="inputs">The study's tables.</param>
/// <param name="study">Its own years.</param>
/// <param name="findings">Where faults and doubts go.</param>
/// <param name="areRequired">
/// Whether the study depends on the component method, so that a gap in its own years is a fault.
/// </param>
internal sealed class CensusPeriods(ComponentInputs inputs, CensusYears study, Findings findings, bool areRequired)
{
    private const int MostRegionsNamed = 12;

    private readonly Dictionary<CensusYears, ComponentEstimate?> estimates = [];

    public IReadOnlyList<int> Censuses { get; } = [.. inputs.Censuses.Select(count => count.Year).Distinct().Order()];

    private int? Before(int census) => Censuses.Where(year => year < census).Cast<int?>().LastOrDefault();

    /// <summary>The estimate from the census before this one, if the study has its events.</summary>
    public ComponentEstimate? EndingAt(int census) =>
        Before(census) is { } earlier ? Estimate(study with { Census = earlier, Last = census }) : null;

    /// <summary>Every period that can be tested. If there is none, a fault says why.</summary>
    public List<ComponentEstimate> All()
    {
        var all = Censuses.Select(EndingAt).OfType<ComponentEstimate>().ToList();
        if (all.Count == 0 && !findings.HasFaults)
            findings.Refuse(new(ComponentMethod.CensusFile), "year", WhyNone(), Messages.Census.SecondOneToTestAgainst);
        return all;
    }

    private Phrase WhyNone()
    {
        if (!Censuses.Any(year => year > study.Census))
            return Messages.Census.NoLaterOne(study.Census);
        var reason = findings.Doubts[^1];
        return Messages.Census.NoPairToTest(Phrase.Of(language => reason.In(language).TrimEnd('.')));
    }

    private ComponentEstimate? Estimate(CensusYears years)
    {
        if (!estimates.ContainsKey(years))
            estimates[years] = Run(years);
        return estimates[years];
    }

    private ComponentEstimate? Run(CensusYears years)
    {
        var isRequired = areRequired && years.Census >= study.Census && years.Last <= study.Last;
        if (!HasSameRegions(years, isRequired))
            return null;
        if (isRequired)
            return ComponentMethod.Estimate(inputs, years, findings);

        // Outside the study's own years, events are welcome but not required.
        Findings own = new();
        var estimate = ComponentMethod.Estimate(inputs, years, own);
        if (own.HasFaults)
        {
            findings.Doubt(Messages.Census.UntestedForEvents(years.Census, years.Last, own.Faults[0].Source.File));
            return null;
        }

        foreach (var doubt in own.Doubts)
            findings.Doubt(doubt);
        return estimate;
    }

    private bool HasSameRegions(CensusYears years, bool isRequired)
    {
        var first = inputs.RegionsAt(years.Census);
        var second = inputs.RegionsAt(years.Last);
        if (first.SequenceEqual(second))
            return true;

        var unmatched = string.Join(", ", first.Except(second).Concat(second.Except(first)).Take(MostRegionsNamed));
        if (isRequired)
        {
            var found = Messages.Census.RegionsDiffer(years.Census, years.Last, unmatched);
            findings.Refuse(new(ComponentMethod.CensusFile), "region", found, Messages.Census.SameRegionsInBoth);
        }

        findings.Doubt(Messages.Census.UntestedForRegions(years.Census, years.Last, unmatched));
        return false;
    }
}
