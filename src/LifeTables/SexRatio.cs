namespace FamilyEstimates.LifeTables;

/// <summary>The sex ratio at birth, where the user gives none.</summary>
internal static class SexRatio
{
    /// <summary>The share of girls, with 105 boys to 100 girls.</summary>
    public const double Girls = 100.0 / 205;
}
