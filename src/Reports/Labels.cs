using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>
/// What readers see in place of the codes of the files. A name that is the user's own stays as it is.
/// </summary>
internal static class Labels
{
    public static string Label(this Language language, string code) => language[Of(code)];

    public static string Label<T>(this Language language, T value)
        where T : struct, Enum => language[Of(value)];

    /// <summary>A region's name is the user's, whatever word it happens to be.</summary>
    public static string Region(this Language language, string region) =>
        region == Regions.Total ? language.Label(region) : region;

    /// <summary>Crossed characteristics, or their categories.</summary>
    public static string Crossed(this Language language, IEnumerable<string> parts) =>
        string.Join(" × ", parts.Select(language.Label));

    /// <summary>A label as it is written inside a sentence.</summary>
    public static Phrase InSentence(string code) => Phrase.Of(language => language.Label(code).ToLowerInvariant());

    /// <summary>A value with several flags reads as a choice among them.</summary>
    public static Phrase Of<T>(T value)
        where T : struct, Enum =>
        value.Code().Split('|').Select(Of).Aggregate((others, last) => Messages.Common.Or(others, last));

    public static Phrase Of(string code) =>
        code switch
        {
            "total" => Messages.Label.Total,
            "all" => Messages.Label.All,
            "none" => Messages.Label.None,
            "unknown" => Messages.Label.Unknown,
            "region" => Messages.Label.Region,
            "year" => Messages.Label.Year,
            "census_families" or "families" => Messages.Label.CensusFamilies,
            "economic_families" or "census_economic_families" => Messages.Label.EconomicFamilies,
            "households" or "census_households" => Messages.Label.Households,
            "marriages" => Messages.Label.Marriages,
            "divorces" => Messages.Label.Divorces,
            "deaths" => Messages.Label.Deaths,
            "immigration" => Messages.Label.Immigration,
            "emigration" => Messages.Label.Emigration,
            "international_migration" => Messages.Label.InternationalMigration,
            "interprovincial" => Messages.Label.Interprovincial,
            "interprovincial_in" => Messages.Label.InterprovincialIn,
            "interprovincial_out" => Messages.Label.InterprovincialOut,
            "unregistered" => Messages.Label.Unregistered,
            "lone_parent_rates" => Messages.Label.LoneParentRates,
            "marriage_formation" => Messages.Label.MarriageFormation,
            "death_dissolution" => Messages.Label.DeathDissolution,
            "components" => Messages.Label.Components,
            "components_corrected" => Messages.Label.ComponentsCorrected,
            "combined" => Messages.Label.Combined,
            "components_fitted" => Messages.Label.ComponentsFitted,
            "per_person" => Messages.Label.PerPerson,
            "per_adult" => Messages.Label.PerAdult,
            "drift" => Messages.Label.Drift,
            "indicator" => Messages.Label.Indicator,
            "population" => Messages.Label.Population,
            "ageing" => Messages.Label.Ageing,
            "events" => Messages.Label.Events,
            "indicators" => Messages.Label.Indicators,
            "surveys" => Messages.Label.Surveys,
            "family_heads" => Messages.Label.FamilyHeads,
            "component_tables" => Messages.Label.ComponentTables,
            "widowings" => Messages.Label.Widowings,
            "births" => Messages.Label.Births,
            "immigrants" => Messages.Label.Immigrants,
            "emigrants" => Messages.Label.Emigrants,
            "in_migrants" => Messages.Label.InMigrants,
            "out_migrants" => Messages.Label.OutMigrants,
            "natural_increase" => Messages.Label.NaturalIncrease,
            "net_emigration" => Messages.Label.NetEmigration,
            "net_migration" => Messages.Label.NetMigration,
            "net_internal_migration" => Messages.Label.NetInternalMigration,
            "net_non_permanent_residents" => Messages.Label.NetNonPermanentResidents,
            "headship" => Messages.Label.Headship,
            "headship_extrapolated" => Messages.Label.HeadshipExtrapolated,
            "survey" => Messages.Label.Survey,
            "survey_spouse" => Messages.Label.SurveySpouse,
            "survey_household" => Messages.Label.SurveyHousehold,
            "given" => Messages.Label.Given,
            "family_type" => Messages.Label.FamilyType,
            "couple" => Messages.Label.Couple,
            "male_lone_parent" => Messages.Label.MaleLoneParent,
            "female_lone_parent" => Messages.Label.FemaleLoneParent,
            "size" => Messages.Label.Size,
            "children" => Messages.Label.Children,
            "dependent_children" => Messages.Label.DependentChildren,
            "children_age" => Messages.Label.ChildrenAge,
            "head_age" => Messages.Label.HeadAge,
            "head_sex" => Messages.Label.HeadSex,
            "head_marital_status" => Messages.Label.HeadMaritalStatus,
            "spouse_age" => Messages.Label.SpouseAge,
            "couple_type" => Messages.Label.CoupleType,
            "stepfamily" => Messages.Label.StepfamilyStatus,
            "intact" => Messages.Label.IntactFamily,
            "simple_stepfamily" => Messages.Label.SimpleStepfamily,
            "complex_stepfamily" => Messages.Label.ComplexStepfamily,
            "unspecified_stepfamily" => Messages.Label.UnspecifiedStepfamily,
            "sex" => Messages.Label.Sex,
            "age_group" => Messages.Label.AgeGroup,
            "marital_status" => Messages.Label.MaritalStatus,
            "male" => Messages.Label.Male,
            "female" => Messages.Label.Female,
            "single" => Messages.Label.Single,
            "married" => Messages.Label.Married,
            "common_law" => Messages.Label.CommonLaw,
            "separated" => Messages.Label.Separated,
            "widowed" => Messages.Label.Widowed,
            "divorced" => Messages.Label.Divorced,
            "widowed_or_divorced" => Messages.Label.WidowedOrDivorced,
            "head" => Messages.Label.Head,
            "spouse" => Messages.Label.Spouse,
            "household" => Messages.Label.Household,
            "partner" => Messages.Label.Partner,
            "child" => Messages.Label.Child,
            "child_in_law" => Messages.Label.ChildInLaw,
            "grandchild" => Messages.Label.Grandchild,
            "foster_child" => Messages.Label.FosterChild,
            "parent" => Messages.Label.Parent,
            "parent_in_law" => Messages.Label.ParentInLaw,
            "sibling" => Messages.Label.Sibling,
            "sibling_in_law" => Messages.Label.SiblingInLaw,
            "stepchild" => Messages.Label.Stepchild,
            "grandparent" => Messages.Label.Grandparent,
            "nephew_or_niece" => Messages.Label.NephewOrNiece,
            "link_conflict" => Messages.Label.LinkConflict,
            "other_relative" => Messages.Label.OtherRelative,
            "unrelated" => Messages.Label.Unrelated,
            "one_family" => Messages.Label.OneFamily,
            "with_other_relatives" => Messages.Label.WithOtherRelatives,
            "several_families" => Messages.Label.SeveralFamilies,
            "several_families_and_others" => Messages.Label.SeveralFamiliesAndOthers,
            "grandchild_with_single_children" => Messages.Label.GrandchildWithSingleChildren,
            "sex_conflict" => Messages.Label.SexConflict,
            "marital_status_conflict" => Messages.Label.MaritalStatusConflict,
            "age_conflict" => Messages.Label.AgeConflict,
            "no_head" => Messages.Label.NoHead,
            "two_heads" => Messages.Label.TwoHeads,
            "two_spouses" => Messages.Label.TwoSpouses,
            "repeated_person" => Messages.Label.RepeatedPerson,
            "missing_value" => Messages.Label.MissingValue,
            "close_call" => Messages.Label.CloseCall,
            "inconsistent" => Messages.Label.Inconsistent,
            "decision_outdated" => Messages.Label.DecisionOutdated,
            _ when IsMergedStatus(code) => MergedStatus(code.Split('|')),
            _ => code,
        };

    private static bool IsMergedStatus(string code) =>
        code.Split('|') is [_, _, ..] parts
        && !parts.Except(Enum.GetValues<MaritalStatuses>().Select(status => status.Code())).Any();

    private static Phrase MergedStatus(string[] codes) =>
        codes[1..].Select(InSentence).Aggregate(Of(codes[0]), (others, last) => Messages.Common.Or(others, last));
}
