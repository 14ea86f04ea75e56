using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// A weight for each age, such as families per person, that can be applied to age groups of any width.
/// </summary>
internal sealed class AgeSchedule
{
    private const int Oldest = 100;

    private readonly double[] personsBelow = new double[Oldest + 2];
    private readonly double[] weightBelow = new double[Oldest + 2];

    private AgeSchedule(Func<int, double> weightAt, AssumedValues assumed)
    {
        var withinGroups = assumed.Profile("profile_persons", Oldest);
        for (var age = 0; age <= Oldest; age++)
        {
            // An age at which the profile has nobody may still be a group of its own.
            var persons = Math.Max(withinGroups[age], 1e-6);
            personsBelow[age + 1] = personsBelow[age] + persons;
            weightBelow[age + 1] = weightBelow[age] + (persons * weightAt(age));
        }
    }

    /// <summary>Counts the persons of some ages, and no others.</summary>
    public static AgeSchedule Counting(AgeGroup ages, AssumedValues assumed) =>
        new(age => ages.Contains(AgeGroup.Of(age)) ? 1 : 0, assumed);

    public static AgeSchedule Named(string profile, AssumedValues assumed)
    {
        var weights = assumed.Profile(profile, Oldest);
        return new(age => weights[age], assumed);
    }

    /// <summary>The weighted sum of a population.</summary>
    public double Over(AgeStructure population)
    {
        var ages = population.LowestAges;
        var sum = 0.0;
        for (var group = 0; group < ages.Length; group++)
        {
            var from = Math.Min(ages[group], Oldest);
            var next = group + 1 < ages.Length ? Math.Min(ages[group + 1], Oldest + 1) : Oldest + 1;
            var meanWeight = (weightBelow[next] - weightBelow[from]) / (personsBelow[next] - personsBelow[from]);
            sum += population.Persons[group] * meanWeight;
        }

        return sum;
    }
}
