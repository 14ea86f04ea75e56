namespace FamilyEstimates.LifeTables;

/// <summary>The ways from a cohort's counts to its table.</summary>
public enum CohortMethod
{
    /// <summary>Events over those at risk, less half the disturbing events.</summary>
    Probabilities,

    /// <summary>The probability that solves the two equations of independent competing risks.</summary>
    Exact,

    /// <summary>Events over the mean number still at risk, turned into a probability.</summary>
    FirstKindRates,

    /// <summary>Second-kind rates: events over the mean size of the whole cohort, read as the table's events.</summary>
    Rates,

    /// <summary>The share of the cohort still at risk, read as the table's survivors.</summary>
    Proportions,

    /// <summary>The probabilities that would hold without one cause of the event.</summary>
    CauseDeleted,

    /// <summary>Events recalled in a survey, over the respondents who have lived through the age.</summary>
    Retrospective,

    /// <summary>Births over the mean number of women or of unions.</summary>
    Fertility,

    /// <summary>Births over the cohort's initial size, with no allowance for those who leave it.</summary>
    InitialSize,

    /// <summary>
    /// One cohort between two birthdays, counted on the 1 January that parts its two Lexis triangles.
    /// </summary>
    LexisBirthdays,

    /// <summary>One cohort through a calendar year.</summary>
    LexisYears,

    /// <summary>One age through a calendar year, which mixes two cohorts.</summary>
    LexisSquare,
}

/// <summary>What the age of a row means.</summary>
public enum CohortAges
{
    /// <summary>Persons are counted on their birthday or anniversary.</summary>
    Exact,

    /// <summary>Persons are counted on one date by completed age, so they are half a year older on average.</summary>
    Completed,

    /// <summary>
    /// Events are those of the calendar year in which the age is reached, which starts half a year younger on average.
    /// </summary>
    Reached,
}
