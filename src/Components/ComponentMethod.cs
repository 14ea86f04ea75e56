using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>The component method of Thibault and Lavoie (1979): last year's families plus the year's flows.</summary>
public static class ComponentMethod
{
    internal const string CensusFile = "census_families.csv";

    /// <summary>Carries the families of a census forward to 1 June of a later year.</summary>
    /// <exception cref="InvalidInputException">The inputs have faults. It lists all of them.</exception>
    /// <exception cref="ArgumentException">A table is incomplete, or holds a value that it cannot have.</exception>
    public static ComponentEstimate Estimate(ComponentInputs inputs, int censusYear, int lastYear)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        ArgumentOutOfRangeException.ThrowIfLessThan(lastYear, censusYear);
        inputs.CheckLists();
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
        if (!findings.HasFaults)
            RefuseImpossibleClosing(estimate, findings);
        return estimate;
    }

    internal static void RefuseMissingCensus(int year, Findings findings) =>
        findings.Refuse(new(CensusFile), "year", Messages.Census.NoFamilies(year), Messages.Census.CountOfCensusYear);

    private static void RefuseImpossibleClosing(ComponentEstimate estimate, Findings findings)
    {
        if (estimate.Accounts.FirstOrDefault(account => !Count.Allows(account.Closing)) is not { } impossible)
            return;
        var found = Messages.Flows.ImpossibleClosing(impossible.Region, impossible.Closing, impossible.Year + 1);
        findings.Refuse(new(CensusFile), "families", found, Messages.Flows.CheckUnits);
    }
}
