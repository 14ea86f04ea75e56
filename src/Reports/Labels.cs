using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>What readers see in place of the codes of the files. A name that is the user's own stays as it is.</summary>
internal static class Labels
{
    private static readonly Dictionary<string, (string English, string French)> Words = new()
    {
        ["total"] = ("Total", "Total"),
        ["all"] = ("All", "Tous"),
        ["none"] = ("None", "Aucun"),
        ["unknown"] = ("Not stated", "Non déclaré"),
        ["region"] = ("Region", "Région"),
        ["year"] = ("Year", "Année"),
        ["families"] = ("Census families", "Familles de recensement"),
        ["census_families"] = ("Census families", "Familles de recensement"),
        ["economic_families"] = ("Economic families", "Familles économiques"),
        ["households"] = ("Households", "Ménages"),
        ["marriages"] = ("Marriages", "Mariages"),
        ["divorces"] = ("Divorces", "Divorces"),
        ["deaths"] = ("Deaths", "Décès"),
        ["immigration"] = ("Immigration", "Immigration"),
        ["emigration"] = ("Emigration", "Émigration"),
        ["international_migration"] = ("International migration", "Migration internationale"),
        ["interprovincial"] = ("Interprovincial moves", "Migration interprovinciale"),
        ["interprovincial_in"] = ("Moves in", "Entrées"),
        ["interprovincial_out"] = ("Moves out", "Sorties"),
        ["unregistered"] = ("Not registered", "Non enregistré"),
        ["lone_parent_rates"] = ("Lone-parent rates", "Taux de chefs de famille monoparentale"),
        ["marriage_formation"] = ("Formation probabilities", "Probabilités de formation"),
        ["death_dissolution"] = ("Dissolution probabilities", "Probabilités de dissolution"),
        ["components"] = ("Components", "Composantes"),
        ["components_corrected"] = ("Components, corrected", "Composantes corrigées"),
        ["combined"] = ("Combined", "Combinée"),
        ["components_fitted"] = ("Components, fitted", "Composantes ajustées"),
        ["per_person"] = ("Per person", "Par personne"),
        ["per_adult"] = ("Per adult", "Par adulte"),
        ["drift"] = ("Drift", "Dérive"),
        ["indicator"] = ("Ratio to an indicator", "Rapport à un indicateur"),
        ["population"] = ("Population", "Population"),
        ["ageing"] = ("Ageing", "Vieillissement"),
        ["events"] = ("Events", "Événements"),
        ["indicators"] = ("Indicators", "Indicateurs"),
        ["surveys"] = ("Surveys", "Enquêtes"),
        ["family_heads"] = ("Heads of family", "Chefs de famille"),
        ["component_tables"] = ("Detailed tables of events", "Tableaux détaillés d'événements"),
        ["census_households"] = ("Households", "Ménages"),
        ["census_economic_families"] = ("Economic families", "Familles économiques"),
        ["widowings"] = ("Widowings", "Veuvages"),
        ["births"] = ("Births", "Naissances"),
        ["immigrants"] = ("Immigrants", "Immigrants"),
        ["emigrants"] = ("Emigrants", "Émigrants"),
        ["in_migrants"] = ("Moves in", "Entrants"),
        ["out_migrants"] = ("Moves out", "Sortants"),
        ["natural_increase"] = ("Natural increase", "Accroissement naturel"),
        ["net_emigration"] = ("Net emigration", "Émigration nette"),
        ["net_migration"] = ("Net migration", "Solde migratoire"),
        ["net_internal_migration"] = ("Net internal migration", "Solde migratoire interne"),
        ["net_non_permanent_residents"] = ("Net non-permanent residents", "Solde des résidents non permanents"),
        ["headship"] = ("Headship rates, constant", "Taux de chefs constants"),
        ["headship_extrapolated"] = ("Headship rates, extrapolated", "Taux de chefs extrapolés"),
        ["survey"] = ("Survey, head's weight", "Enquête, poids du chef"),
        ["survey_spouse"] = ("Survey, spouse's weight", "Enquête, poids du conjoint"),
        ["survey_household"] = ("Survey, household's weight", "Enquête, poids du ménage"),
        ["given"] = ("Given estimates", "Estimations fournies"),
        ["family_type"] = ("Family type", "Type de famille"),
        ["couple"] = ("Couple", "Couple"),
        ["male_lone_parent"] = ("Male lone parent", "Père seul"),
        ["female_lone_parent"] = ("Female lone parent", "Mère seule"),
        ["size"] = ("Size", "Taille"),
        ["children"] = ("Number of children", "Nombre d'enfants"),
        ["dependent_children"] = ("Dependent children", "Enfants à charge"),
        ["children_age"] = ("Age of youngest child", "Âge du plus jeune enfant"),
        ["head_age"] = ("Age of head", "Âge du chef"),
        ["head_sex"] = ("Sex of head", "Sexe du chef"),
        ["head_marital_status"] = ("Marital status of head", "État matrimonial du chef"),
        ["spouse_age"] = ("Age of spouse", "Âge du conjoint"),
        ["sex"] = ("Sex", "Sexe"),
        ["age_group"] = ("Age group", "Groupe d'âge"),
        ["marital_status"] = ("Marital status", "État matrimonial"),
        ["male"] = ("Male", "Homme"),
        ["female"] = ("Female", "Femme"),
        ["single"] = ("Single", "Célibataire"),
        ["married"] = ("Married", "Marié"),
        ["common_law"] = ("Common-law", "En union libre"),
        ["separated"] = ("Separated", "Séparé"),
        ["widowed"] = ("Widowed", "Veuf"),
        ["divorced"] = ("Divorced", "Divorcé"),
        ["widowed_or_divorced"] = ("Widowed or divorced", "Veuf ou divorcé"),
        ["head"] = ("Head", "Chef"),
        ["spouse"] = ("Spouse", "Conjoint"),
        ["household"] = ("Household", "Ménage"),
        ["partner"] = ("Partner", "Partenaire"),
        ["child"] = ("Child", "Enfant"),
        ["child_in_law"] = ("Child-in-law", "Gendre ou bru"),
        ["grandchild"] = ("Grandchild", "Petit-enfant"),
        ["foster_child"] = ("Foster child", "Enfant placé"),
        ["parent"] = ("Parent", "Père ou mère"),
        ["parent_in_law"] = ("Parent-in-law", "Beau-parent"),
        ["sibling"] = ("Sibling", "Frère ou sœur"),
        ["sibling_in_law"] = ("Sibling-in-law", "Beau-frère ou belle-sœur"),
        ["other_relative"] = ("Other relative", "Autre parent"),
        ["unrelated"] = ("Unrelated", "Non apparenté"),
        ["one_family"] = (
            "Group 1: one census family and no one else",
            "Groupe 1 : une famille de recensement et personne d'autre"
        ),
        ["with_other_relatives"] = (
            "Group 2: at most one census family, and other relatives",
            "Groupe 2 : au plus une famille de recensement, et d'autres parents"
        ),
        ["several_families"] = ("Group 3: several census families", "Groupe 3 : plusieurs familles de recensement"),
        ["several_families_and_others"] = (
            "Several families and other relatives",
            "Plusieurs familles et d'autres parents"
        ),
        ["grandchild_with_single_children"] = (
            "Grandchild beside single children",
            "Petit-enfant auprès d'enfants célibataires"
        ),
        ["sex_conflict"] = ("Conflict of sex", "Conflit de sexe"),
        ["marital_status_conflict"] = ("Conflict of marital status", "Conflit d'état matrimonial"),
        ["age_conflict"] = ("Conflict of age", "Conflit d'âge"),
        ["no_head"] = ("No head", "Aucun chef"),
        ["two_heads"] = ("Two heads", "Deux chefs"),
        ["two_spouses"] = ("Two spouses", "Deux conjoints"),
        ["repeated_person"] = ("Repeated person number", "Numéro de personne répété"),
        ["missing_value"] = ("Missing value", "Valeur manquante"),
        ["close_call"] = ("Close call", "Lectures rivales"),
        ["inconsistent"] = ("Inconsistent families", "Familles incohérentes"),
        ["decision_outdated"] = ("Changed since decided", "Modifié depuis la décision"),
    };

    public static string Label(this Language language, string code) =>
        Words.TryGetValue(code, out var word) ? language[word.English, word.French] : code;

    public static string Label<T>(this Language language, T value)
        where T : struct, Enum => string.Join(language[" or ", " ou "], value.Code().Split('|').Select(language.Label));

    /// <summary>A region's name is the user's, whatever word it happens to be.</summary>
    public static string Region(this Language language, string region) =>
        region == Regions.Total ? language.Label(region) : region;

    /// <summary>Crossed characteristics, or their categories.</summary>
    public static string Crossed(this Language language, IEnumerable<string> parts) =>
        string.Join(" × ", parts.Select(language.Label));
}
