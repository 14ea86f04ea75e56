using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>Each method, and its interval, in a few plain sentences.</summary>
internal static class MethodWords
{
    public static string Describe(Method method, Language t) =>
        method switch
        {
            Method.Combined => t[
                "The combined method grows each region's census count with its population, its ageing, its events and any indicators, and adds a drift. Each has a usual weight, which the study's own earlier censuses correct.",
                "La méthode combinée fait croître l'effectif recensé de chaque région avec sa population, son vieillissement, ses événements et ses indicateurs, et ajoute une dérive. Chacun a un poids habituel, que corrigent les recensements antérieurs de l'étude."
            ],
            Method.Components or Method.ComponentsCorrected => t[
                "The component method adds to the census count the families that marriages, divorces, deaths and migration form or end.",
                "La méthode des composantes ajoute à l'effectif recensé les familles que forment ou dissolvent les mariages, les divorces, les décès et les migrations."
            ],
            Method.ComponentsFitted => t[
                "Each published event adds or ends some families. Those effects start from the 1979 probabilities, and are fitted to the study's earlier censuses.",
                "Chaque événement publié ajoute ou dissout des familles. Ces effets partent des probabilités de 1979 et sont ajustés aux recensements antérieurs de l'étude."
            ],
            Method.PerPerson => t[
                "Each region keeps its census count for each person.",
                "Chaque région garde son effectif recensé par personne."
            ],
            Method.PerAdult => t[
                "Each region keeps its census count for each person aged 15 or over.",
                "Chaque région garde son effectif recensé par personne de 15 ans ou plus."
            ],
            Method.Drift => t[
                "The count for each adult goes on changing as in the last interval: half as in the region, and half as in the nation.",
                "L'effectif par adulte continue d'évoluer comme au dernier intervalle : moitié comme dans la région, moitié comme dans le pays."
            ],
            Method.Indicator => t[
                "Each region keeps its census ratio to an indicator.",
                "Chaque région garde son rapport du recensement à un indicateur."
            ],
            Method.Headship or Method.HeadshipExtrapolated => t[
                "The census's heads of family for each person, by sex and age, are applied to the later population.",
                "Les taux de chefs de famille du recensement, par sexe et âge, sont appliqués à la population ultérieure."
            ],
            _ => t[
                "The estimate is the survey's own weighted count.",
                "L'estimation est l'effectif pondéré de l'enquête."
            ],
        };

    public static string Interval(Language t) =>
        t[
            "The interval is meant to hold a census count nine times in ten. It takes the population as right, and does not cover a change of definition.",
            "L'intervalle doit contenir l'effectif d'un recensement neuf fois sur dix. Il tient la population pour juste et ne couvre pas un changement de définition."
        ];
}
