using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>Refuses the inputs of a projection whose numbers cannot be what they stand for.</summary>
internal static class ProjectionChecks
{
    public static void Check(ProjectionInputs inputs)
    {
        if (!Probability.Allows(inputs.Girls))
            throw new ArgumentException("The share of girls must be from 0 to 1.", nameof(inputs));
        if (inputs.Population.Any(row => row.Year is null))
            throw new ArgumentException("The population needs a year.", nameof(inputs));
        if (inputs.ChildAgeGroups.Any(age => age < 0))
            throw new ArgumentException("A children's age group cannot start below 0.", nameof(inputs));

        Findings findings = new();
        RateChecks.Numbers(inputs.Rates, findings);
        Women(inputs.Population, "population.csv", youngest: 0, findings);
        Women(inputs.Immigration, "immigration.csv", RateChecks.YoungestAge, findings);
        Changes(inputs.Changes, new(findings, "scenarios.csv"));
        if (inputs.Fathers is { } fathers)
        {
            InputChecks custody = new(findings, "custody.csv");
            custody.Probability("share", fathers.CustodyAtDeath);
            custody.Probability("share", fathers.CustodyAtSeparation);
            Partners(fathers.Partners, new(findings, "partners.csv"));
            Couples(fathers.ModelTable, new(findings, "stepfamily_model.csv"));
        }

        findings.ThrowIfFaulty();
    }

    private static void Women(IReadOnlyList<WomenCount> rows, string table, int youngest, Findings findings)
    {
        foreach (var row in rows)
        {
            InputChecks check = new(findings, table, row.Source);
            check.AtLeast("age", row.Age, youngest);
            check.AtLeast("parity", row.Parity, 0);
            check.Count("women", row.Women);
            foreach (var age in row.ChildrenAges ?? [])
                check.AtLeast("children_ages", age, 0);
        }
    }

    private static void Changes(IReadOnlyList<RateChange> changes, InputChecks check)
    {
        foreach (var change in changes)
        {
            check.AtLeast("parity", change.Parity, 0);
            foreach (var (_, factor) in change.Path)
            {
                if (factor < 0 || !double.IsFinite(factor))
                    check.Refuse("factor", Figure.Show(factor), Messages.Projection.Factor);
            }
        }
    }

    private static void Partners(IReadOnlyList<PartnerRates> rows, InputChecks check)
    {
        foreach (var row in rows)
        {
            check.AtLeast("age", row.Age, RateChecks.YoungestAge);
            check.Rate("union_rate", row.Union);
            check.Rate("separation_rate", row.Separation);
            check.Rate("death_rate", row.Death);
        }
    }

    private static void Couples(IReadOnlyList<CoupleCount> cells, InputChecks check)
    {
        foreach (var cell in cells)
        {
            check.AtLeast("mother_children", cell.MothersChildren, 0);
            check.AtLeast("father_children", cell.FathersChildren, 0);
            check.Count("couples", cell.Couples);
        }
    }
}
