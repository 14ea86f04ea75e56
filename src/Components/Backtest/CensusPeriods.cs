using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>The periods between a study's censuses, and the component estimate over each.</summary>
/// <param name="inputs">The study's tables.</param>
/// <param name="study">Its own years.</param>
/// <param name="findings">Where faults and doubts go.</param>
/// <param name="areRequired">Whether the study depends on the component method, so that a gap in its own years is a fault.</param>
internal sealed class CensusPeriods(ComponentInputs inputs, CensusYears study, Findings findings, bool areRequired)
{
    private const string File = "census_families.csv";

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
        if (all.Count > 0 || findings.HasFaults)
            return all;
        findings.Refuse(
            new(File),
            "year",
            Censuses.Any(year => year > study.Census)
                ? $"no pair of censuses that can be tested ({findings.Doubts[^1].ToString().TrimEnd('.')})"
                : $"no later census than that of {study.Census}",
            "a second census of the same regions, and the events between the two, to test the estimate against"
        );
        return all;
    }

    private ComponentEstimate? Estimate(CensusYears years)
    {
        if (estimates.TryGetValue(years, out var known))
            return known;
        var first = inputs.RegionsAt(years.Census);
        var second = inputs.RegionsAt(years.Last);
        var withinStudy = areRequired && years.Census >= study.Census && years.Last <= study.Last;
        if (!first.SequenceEqual(second))
        {
            var odd = string.Join(", ", first.Except(second).Concat(second.Except(first)).Take(12));
            if (withinStudy)
            {
                findings.Refuse(
                    new(File),
                    "region",
                    $"that the regions differ between the censuses of {years.Census} and {years.Last} ({odd})",
                    "the same regions in both"
                );
            }

            findings.Doubt(
                $"The regions differ between the censuses of {years.Census} and {years.Last} ({odd}), so that period is not tested.",
                $"Les régions diffèrent entre les recensements de {years.Census} et de {years.Last} ({odd}) : cette période n'est pas testée."
            );
            return estimates[years] = null;
        }

        // Outside the study's own years, events are welcome but not required.
        var own = withinStudy ? findings : new();
        var estimate = ComponentMethod.Estimate(inputs, years, own);
        if (withinStudy)
            return estimates[years] = estimate;
        if (own.HasFaults)
        {
            findings.Doubt(
                $"The period {years.Census} to {years.Last} is not tested by components, because its events are incomplete ({own.Faults[0].Source.File}).",
                $"La période de {years.Census} à {years.Last} n'est pas testée par composantes, car ses événements sont incomplets ({own.Faults[0].Source.File})."
            );
            return estimates[years] = null;
        }

        foreach (var doubt in own.Doubts)
            findings.Doubt(doubt);
        return estimates[years] = estimate;
    }
}
