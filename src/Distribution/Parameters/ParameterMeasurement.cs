using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Distribution;

/// <summary>A probability measured on a roster. A thin cell takes a wider group's, named in <c>PooledOver</c>, and keeps its own as <c>Measured</c>.</summary>
internal sealed record MeasuredRate(
    string? Region,
    PersonGroup Persons,
    double Probability,
    double Measured,
    int SampleSize,
    string? PooledOver
);

/// <summary>
/// Measures lone-parent rates and death-dissolution probabilities as the 1979 paper did. A death would end a family if the
/// person heads a lone-parent family or, being in a union, is in a couple with no child.
/// </summary>
internal sealed class ParameterMeasurement(string file, Findings findings, int fewest, IReadOnlyList<int>? lowestAges)
{
    private readonly RateTable loneParents = new(
        lowestAges ?? [15, 25, 35, 45, 55],
        [MaritalStatuses.Single, MaritalStatuses.WidowedOrDivorced]
    );
    private readonly RateTable dissolution = new(
        lowestAges ?? [15, 25, 35, 45, 55, 65],
        [MaritalStatuses.Married, MaritalStatuses.Widowed, MaritalStatuses.Divorced, MaritalStatuses.CommonLaw]
    );

    public List<MeasuredRate> LoneParentRates => loneParents.Rates(fewest, findings);

    public List<MeasuredRate> DeathDissolution => dissolution.Rates(fewest, findings);

    public void Add(RecodedHousehold household)
    {
        foreach (var (person, placement) in household.Household.Persons.Zip(household.Placements))
        {
            // A band that starts in childhood, such as 10-15, is children.
            if (person.Age is not { From: >= 15 } age || person.Sex == Sexes.Unknown)
                continue;
            if (person.Weight is null)
                findings.Refuse(UnitWeight.Missing(new(file, person.Line)));
            var family = placement.Role is FamilyRole.Head or FamilyRole.Spouse
                ? household.CensusFamilies[placement.CensusFamily - 1]
                : null;
            var status =
                person.IsNeverMarried ? MaritalStatuses.Single
                : person.MaritalStatus == MaritalStatuses.Separated ? MaritalStatuses.Married
                : person.MaritalStatus;
            PersonGroup persons = new(person.Sex, age, status);
            var isLoneParent = family is { Spouse: null };
            var endsFamily =
                isLoneParent
                || (status is MaritalStatuses.Married or MaritalStatuses.CommonLaw && family is { Children.Count: 0 });
            if (
                !(
                    loneParents.Add(household.Household.Region, persons, person.Weight ?? 0, isLoneParent)
                    && dissolution.Add(household.Household.Region, persons, person.Weight ?? 0, endsFamily)
                )
            )
            {
                throw new InvalidInputException(
                    new Fault(
                        new(file, person.Line),
                        "age",
                        $"the band {age}, which straddles two age groups",
                        "groups that follow the bands; set them with --age-groups"
                    )
                );
            }
        }
    }
}
