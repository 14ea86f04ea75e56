using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Distribution;

/// <summary>
/// A probability measured on a roster. A thin cell takes a wider group's, named in <c>PooledOver</c>, and keeps its own
/// as <c>Measured</c>.
/// </summary>
internal sealed record MeasuredRate(
    string? Region,
    PersonGroup Persons,
    double Probability,
    double Measured,
    int SampleSize,
    string? PooledOver
);

/// <summary>
/// Measures lone-parent rates and death-dissolution probabilities as the 1979 paper did. A death would end a family if
/// the person heads a lone-parent family or, being in a union, is in a couple with no child.
/// </summary>
internal sealed class ParameterMeasurement(string file, Findings findings, int fewest, IReadOnlyList<int>? lowestAges)
{
    private readonly UndecidedWeight undecided = new();
    private readonly HashSet<(MaritalStatuses Given, MaritalStatuses Counted)> merged = [];
    private readonly RateTable loneParents = new(
        lowestAges ?? [15, 25, 35, 45, 55],
        [MaritalStatuses.Single, MaritalStatuses.WidowedOrDivorced]
    );
    private readonly RateTable dissolution = new(
        lowestAges ?? [15, 25, 35, 45, 55, 65],
        [MaritalStatuses.Married, MaritalStatuses.Widowed, MaritalStatuses.Divorced, MaritalStatuses.CommonLaw]
    );

    public List<MeasuredRate> LoneParentRates => loneParents.Rates(fewest, UndecidedRegions, findings);

    public List<MeasuredRate> DeathDissolution => dissolution.Rates(fewest, UndecidedRegions, findings);

    private List<string> UndecidedRegions =>
        undecided.MostlyUndecided(region => region).FindAll(region => region != "");

    /// <summary>Refuses a roster that is mostly undecided, and names any region that is.</summary>
    public void CheckUndecided()
    {
        if (undecided.IsMostOfAll)
        {
            findings.Refuse(
                new(file),
                null,
                Messages.Survey.ShareUndecided(undecided.Share),
                Messages.Survey.MostDecided
            );
        }
        else if (UndecidedRegions is [_, ..] regions)
        {
            findings.Doubt(Messages.Survey.UndecidedArePooled(file, Names.Few(regions)));
        }
    }

    public void Add(RecodedHousehold household)
    {
        undecided.Add(household);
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
            PersonGroup persons = new(person.Sex, age, LegalStatus(person));
            if (!int.IsPow2((int)person.MaritalStatus) && person.MaritalStatus != MaritalStatuses.Unknown)
                DoubtMerged(person);
            if (!TryAdd(household.Household.Region, persons, person.Weight ?? 0, family))
                throw new InvalidInputException(Straddling(person));
        }
    }

    /// <summary>The separated are married in law, but where a survey merges them with others they go with those.</summary>
    private static MaritalStatuses LegalStatus(Person person) =>
        person switch
        {
            { IsNeverMarried: true } => MaritalStatuses.Single,
            { MaritalStatus: MaritalStatuses.Separated } => MaritalStatuses.Married,
            _ => person.MaritalStatus & ~MaritalStatuses.Separated,
        };

    /// <summary>
    /// Adds a person, with the family that they head or are the spouse in. False if their ages straddle groups.
    /// </summary>
    private bool TryAdd(string region, PersonGroup person, double weight, CensusFamily? family)
    {
        var isLoneParent = family is { Spouse: null };
        var isInUnion = (person.Status & (MaritalStatuses.Married | MaritalStatuses.CommonLaw)) != 0;
        var endsFamily = isLoneParent || (isInUnion && family is { Children.Count: 0 });
        return loneParents.Add(region, person, weight, isLoneParent)
            && dissolution.Add(region, person, weight, endsFamily);
    }

    private void DoubtMerged(Person person)
    {
        var counted = LegalStatus(person);
        if (merged.Add((person.MaritalStatus, counted)))
            findings.Doubt(Messages.Survey.MergedStatus(file, person.MaritalStatus.Code(), counted.Code()));
    }

    private Fault Straddling(Person person) =>
        new(
            new(file, person.Line),
            "age",
            Messages.Survey.StraddlingBand(person.Age),
            Messages.Survey.GroupsFollowBands
        );
}
