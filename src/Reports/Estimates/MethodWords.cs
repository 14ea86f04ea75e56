using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>Each method in a few plain sentences.</summary>
internal static class MethodWords
{
    public static Phrase Describe(Method method) =>
        method switch
        {
            Method.Combined => Messages.EstimateReport.CombinedMethod,
            Method.Components or Method.ComponentsCorrected => Messages.EstimateReport.ComponentMethod,
            Method.ComponentsFitted => Messages.EstimateReport.FittedMethod,
            Method.PerPerson => Messages.EstimateReport.PerPersonMethod,
            Method.PerAdult => Messages.EstimateReport.PerAdultMethod,
            Method.Drift => Messages.EstimateReport.DriftMethod,
            Method.Indicator => Messages.EstimateReport.IndicatorMethod,
            Method.Headship or Method.HeadshipExtrapolated => Messages.EstimateReport.HeadshipMethod,
            Method.Survey or Method.SurveySpouse or Method.SurveyHousehold => Messages.EstimateReport.SurveyMethod,
        };
}
