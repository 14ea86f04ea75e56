using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>The rates of one age in one year, by parity and status.</summary>
internal sealed class AgeRates(int parities, int statuses)
{
    private readonly bool[,] listsDeaths = new bool[parities, statuses];

    public int Parities => parities;

    public int Statuses => statuses;

    public YearlyRate[,] Deaths { get; } = new YearlyRate[parities, statuses];

    public YearlyRate[,] Emigration { get; } = new YearlyRate[parities, statuses];

    public YearlyRate[,] Births { get; } = new YearlyRate[parities, statuses];

    public YearlyRate[,,] Moves { get; } = new YearlyRate[parities, statuses, statuses];

    public void SetDeathRate(int parity, int status, YearlyRate rate)
    {
        Deaths[parity, status] = rate;
        listsDeaths[parity, status] = true;
    }

    /// <summary>Any other rate is zero when it is not listed, but a death rate is then missing.</summary>
    public bool HasDeathRate(int parity, int status) => listsDeaths[parity, status];

    /// <summary>The sum of the rates of leaving the population, by death or emigration.</summary>
    public double Losses(int parity, int status) => Deaths[parity, status].Value + Emigration[parity, status].Value;

    /// <summary>The sum of all the rates out of a state.</summary>
    public double Exits(int parity, int status)
    {
        var exits = Losses(parity, status) + Births[parity, status].Value;
        for (var to = 0; to < statuses; to++)
            exits += Moves[parity, status, to].Value;
        return exits;
    }
}
