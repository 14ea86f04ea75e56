using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>The component method of Thibault and Lavoie (1979): last year's families plus the year's flows.</summary>
public static class ComponentMethod
{
    /// <summary>Carries the families of a census forward to 1 June of a later year.</summary>
    /// <exception cref="InvalidInputException">The inputs have faults. It lists all of them.</exception>
    public static ComponentEstimate Estimate(ComponentInputs inputs, int censusYear, int lastYear)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(lastYear, censusYear);
        Findings findings = new();
        var estimate = Estimate(inputs, new CensusYears(censusYear, lastYear), findings);
        findings.ThrowIfFaulty();
        return estimate;
    }

    /// <summary>Goes on past faults so as to find them all. The figures mean nothing unless there are none.</summary>
    internal static ComponentEstimate Estimate(ComponentInputs inputs, CensusYears years, Findings findings)
    {
        var model = new FlowModel(new(inputs, years, findings));
        if (model.Context.Regions.Count == 0)
            RefuseMissingCensus(years.Census, findings);
        Splitting.Check(inputs.Splits, findings);

        var estimate = new ComponentEstimate(model, model.In);
        if (
            !findings.HasFaults
            && estimate.Accounts.FirstOrDefault(account => account.Closing < 0 || !double.IsFinite(account.Closing))
                is { } impossible
        )
        {
            findings.Refuse(
                new("census_families.csv"),
                "families",
                $"flows that leave {impossible.Region} with {impossible.Closing:0} families in {impossible.Year + 1}",
                "0 or more; check that the census and the events are in the same units"
            );
        }

        return estimate;
    }

    internal static void RefuseMissingCensus(int year, Findings findings) =>
        findings.Refuse(new("census_families.csv"), "year", $"no families for {year}", "the count of the census year");
}
