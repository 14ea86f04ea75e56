namespace FamilyEstimates.LifeTables;

/// <summary>What the age of a yearly rate stands for.</summary>
internal enum AgeMeaning
{
    /// <summary>From one birthday to the next, as a life table needs.</summary>
    Exact,

    /// <summary>
    /// The completed age at the start of the year, as a projection needs. Age x then runs on average from x + ½ to
    /// x + 1½, and −1 is the cohort born in the year.
    /// </summary>
    StartOfYear,
}
