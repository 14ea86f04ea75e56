namespace FamilyEstimates.LifeTables;

/// <summary>The rates of one age in one year, by parity and status.</summary>
internal sealed class AgeRates(int parities, int statuses)
{
    public double[,] Deaths { get; } = new double[parities, statuses];

    public double[,] Emigration { get; } = new double[parities, statuses];

    public double[,] Births { get; } = new double[parities, statuses];

    public double[,,] Moves { get; } = new double[parities, statuses, statuses];
}
