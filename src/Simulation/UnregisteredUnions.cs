namespace FamilyEstimates.Simulation;

/// <summary>The course of common-law unions and separations, which no register records.</summary>
internal enum UnregisteredUnions
{
    /// <summary>Every couple is married, and stays together until divorce or death.</summary>
    Absent,

    /// <summary>Common-law unions spread, adding about as many families each year.</summary>
    Steady,

    /// <summary>Common-law unions spread, adding more families each year.</summary>
    SpeedingUp,

    /// <summary>Common-law unions spread, adding fewer families each year.</summary>
    SlowingDown,
}
