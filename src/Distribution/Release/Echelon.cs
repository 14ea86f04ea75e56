namespace FamilyEstimates.Distribution;

/// <summary>
/// The audit's linear equations, in echelon form modulo the prime 2^31 − 1. Entries of a row past the unknowns are
/// carried along.
/// </summary>
internal sealed class Echelon(int unknowns)
{
    private const uint Prime = int.MaxValue;

    // Each row has 1 at its lead, and 0 at the leads of those before it.
    private readonly List<(int Lead, uint[] Row)> rows = [];

    public static uint Times(ulong one, ulong other) => (uint)(one % Prime * (other % Prime) % Prime);

    public static void AddTimes(uint[] sum, uint[] row, ulong times)
    {
        for (var i = 0; i < row.Length; i++)
        {
            if (row[i] != 0)
                sum[i] = (uint)((sum[i] + (row[i] * times)) % Prime);
        }
    }

    /// <summary>Takes the row over. False if it follows from those before.</summary>
    public bool Add(uint[] row)
    {
        Reduce(row);
        var lead = row.AsSpan(0, unknowns).IndexOfAnyExcept(0U);
        if (lead < 0)
            return false;
        var inverse = (uint)System.Numerics.BigInteger.ModPow(row[lead], Prime - 2, Prime);
        for (var i = lead; i < row.Length; i++)
            row[i] = Times(row[i], inverse);
        rows.Add((lead, row));
        return true;
    }

    public void Reduce(uint[] row)
    {
        foreach (var (lead, earlier) in rows)
        {
            if (row[lead] != 0)
                AddTimes(row, earlier, Prime - row[lead]);
        }
    }

    /// <summary>Random values of the unknowns at which every equation gives zero.</summary>
    public uint[] Solution(Random random)
    {
        var values = new uint[unknowns];
        for (var i = 0; i < unknowns; i++)
            values[i] = Draw(random);
        foreach (var (lead, row) in Enumerable.Reverse(rows))
        {
            var others = 0UL;
            for (var i = lead + 1; i < unknowns; i++)
                others += (ulong)row[i] * values[i] % Prime;
            values[lead] = Times(others, Prime - 1);
        }

        return values;
    }

    /// <summary>A seeded generator's own numbers obey a linear rule modulo this very prime, so two are mixed.</summary>
    private static uint Draw(Random random) => (uint)((random.Next(1 << 15) << 16) | random.Next(1 << 16)) % Prime;
}
