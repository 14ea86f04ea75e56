using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>The ways to carry a census count forward.</summary>
internal enum Method
{
    Combined,
    Components,
    ComponentsCorrected,
    ComponentsFitted,
    PerPerson,
    PerAdult,
    Drift,
    Indicator,
    Headship,
    HeadshipExtrapolated,
    Survey,
    SurveySpouse,
    SurveyHousehold,
}

internal static class MethodScope
{
    /// <summary>Some methods rest on tables or weights of census families, and can count nothing else.</summary>
    public static bool CanCount(this Method method, CountedUnit unit) =>
        unit == CountedUnit.Families
        || method
            is Method.Combined
                or Method.ComponentsFitted
                or Method.PerPerson
                or Method.PerAdult
                or Method.Drift
                or Method.Indicator
                or Method.Survey;
}
