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

/// <summary>What a method cannot do without.</summary>
internal enum Footing
{
    /// <summary>The population by age, at each census.</summary>
    Population,

    /// <summary>Tables or weights of census families, so that it can count nothing else.</summary>
    CensusFamilies,

    /// <summary>A series of its own, which may serve any unit.</summary>
    OwnSeries,
}

internal static class MethodScope
{
    public static Footing RestsOn(this Method method) =>
        method switch
        {
            Method.Combined or Method.PerPerson or Method.PerAdult or Method.Drift => Footing.Population,
            Method.ComponentsFitted or Method.Indicator or Method.Survey => Footing.OwnSeries,
            Method.Components or Method.ComponentsCorrected => Footing.CensusFamilies,
            Method.Headship or Method.HeadshipExtrapolated => Footing.CensusFamilies,
            Method.SurveySpouse or Method.SurveyHousehold => Footing.CensusFamilies,
        };

    public static bool CanCount(this Method method, CountedUnit unit) =>
        unit == CountedUnit.Families || method.RestsOn() != Footing.CensusFamilies;
}
