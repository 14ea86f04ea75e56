using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Reports;

/// <summary>The names of the cohort methods, and what each assumes.</summary>
internal static class CohortWording
{
    public static string Name(CohortMethod method, Language t) =>
        method switch
        {
            CohortMethod.Probabilities => t["Probabilities", "Quotients"],
            CohortMethod.Exact => t["Exact probabilities", "Quotients exacts"],
            CohortMethod.FirstKindRates => t["First-kind rates", "Taux de 1re catégorie"],
            CohortMethod.Rates => t["Second-kind rates", "Taux de 2e catégorie"],
            CohortMethod.Proportions => "Proportions",
            CohortMethod.CauseDeleted => t["Without the cause", "Sans la cause"],
            CohortMethod.Retrospective => t["Retrospective survey", "Enquête rétrospective"],
            CohortMethod.Fertility => t["Fertility rates", "Taux de fécondité"],
            CohortMethod.InitialSize => t["Births by initial size", "Naissances sur l'effectif initial"],
            CohortMethod.LexisBirthdays => t["Between birthdays", "Entre anniversaires"],
            CohortMethod.LexisYears => t["By calendar year", "Par année civile"],
            _ => t["Lexis squares", "Carrés de Lexis"],
        };

    public static string Formula(CohortMethod method, Language t) =>
        method switch
        {
            CohortMethod.Probabilities or CohortMethod.LexisYears => t[
                "Events / (at risk − disturbing events / 2), the two risks being independent.",
                "Événements / (exposés − événements perturbateurs / 2), les deux risques étant indépendants."
            ],
            CohortMethod.Exact => t[
                "The root of the quadratic equation that two independent risks give.",
                "Racine de l'équation du second degré que donnent deux risques indépendants."
            ],
            CohortMethod.FirstKindRates or CohortMethod.LexisSquare => t[
                "t = events / mean number at risk, and the probability is 2t / (2 + t).",
                "t = événements / effectif moyen exposé, et le quotient vaut 2t / (2 + t)."
            ],
            CohortMethod.Rates => t[
                "Events / mean size of the whole cohort. Uncorrected, the intensity is too low if those at risk die or leave faster than the rest.",
                "Événements / effectif moyen de toute la cohorte. Sans correction, l'intensité est trop faible si les exposés sortent plus vite que les autres."
            ],
            CohortMethod.Proportions => t[
                "Survivors = at risk / cohort size. Uncorrected, the intensity is too high if those at risk die or leave faster than the rest.",
                "Survivants = exposés / effectif de la cohorte. Sans correction, l'intensité est trop forte si les exposés sortent plus vite que les autres."
            ],
            CohortMethod.CauseDeleted => t[
                "Events of the deleted cause count as disturbing events, independent of the other causes.",
                "Les événements de la cause supprimée sont tenus pour perturbateurs, et indépendants des autres causes."
            ],
            CohortMethod.Retrospective => t[
                "Events / respondents. Those who died or left before the survey are taken to have behaved like the rest.",
                "Événements / répondants. On prête le même comportement aux personnes décédées ou parties avant l'enquête."
            ],
            CohortMethod.Fertility => t[
                "Births / (women or unions − exits / 2), added up over ages.",
                "Naissances / (femmes ou unions − sorties / 2), cumulées sur les âges."
            ],
            CohortMethod.InitialSize => t[
                "Births / initial size. Deaths, dissolutions and migration are not allowed for.",
                "Naissances / effectif initial. Décès, ruptures et migrations ne sont pas éliminés."
            ],
            _ => t[
                "Events of both triangles / (count on 1 January + exits before it − disturbing events / 2).",
                "Événements des deux triangles / (effectif au 1er janvier + sorties antérieures − événements perturbateurs / 2)."
            ],
        };

    public static string Ages(CohortAges ages, Language t) =>
        ages switch
        {
            CohortAges.Exact => t[
                "Ages are read as exact: counts are on birthdays or anniversaries.",
                "Les âges sont lus comme exacts : les effectifs sont aux anniversaires."
            ],
            CohortAges.Completed => t[
                "Ages are read as completed years on the date of the count.",
                "Les âges sont lus en années révolues à la date du relevé."
            ],
            _ => t[
                "Ages are read as those reached during the calendar year.",
                "Les âges sont lus comme atteints dans l'année civile."
            ],
        };
}
