namespace FamilyEstimates.Distribution;

/// <summary>
/// Proves a release safe by finding other weights for the households that give every published cell as it is and every
/// confidential cell another value. It reads the finished tables, and shares neither its elimination nor its prime with
/// the suppression. The proof is checked by adding the cells up again, so a slip here can only fail a safe release.
/// </summary>
internal sealed class ReleaseAudit
{
    private readonly LinkedTables tables;
    private readonly Random random = new(1);
    private readonly Echelon[] regions;
    private readonly int[] national;

    private ReleaseAudit(LinkedTables tables)
    {
        this.tables = tables;
        regions = new Echelon[tables.Nation];
        Parallel.For(0, regions.Length, region => regions[region] = Equations(region));
        national = Stated(tables.Nation);
    }

    public static bool Passes(LinkedTables tables)
    {
        ReleaseAudit audit = new(tables);
        return tables.Readings.All(scales => audit.Proves(audit.Reweighting(scales), scales));
    }

    private List<int[]> KindsIn(int region) => tables.IsSampled(region) ? tables.Basis.Kinds : [];

    private int[] Stated(int row) =>
        [.. Enumerable.Range(0, tables.Columns).Where(column => tables.StandingOf(row, column) <= Standing.Published)];

    /// <summary>One equation for each stated cell of a region, in the weights of its kinds of household.</summary>
    private Echelon Equations(int region)
    {
        var kinds = KindsIn(region);
        var counts = Stated(region).ToDictionary(column => column, _ => new uint[kinds.Count]);
        foreach (var (kind, columns) in kinds.Index())
        {
            foreach (var column in columns.Where(counts.ContainsKey))
                counts[column][kind]++;
        }

        Echelon equations = new(kinds.Count);
        foreach (var equation in counts.Values.OrderBy(row => row.Length - row.AsSpan().Count(0U)))
            equations.Add(equation);
        return equations;
    }

    /// <summary>
    /// A random change of weights in each region that keeps the region's cells, less the mixture of further such changes
    /// that has the same effect on the nation's.
    /// </summary>
    private uint[][] Reweighting(long[][] scales)
    {
        // After its effects on the nation, a row says how much of each spare change it is made of.
        Echelon effects = new(national.Length);
        List<(int Region, uint[] Change)> spares = [];
        for (var region = 0; region < regions.Length; region++)
        {
            while (spares.Count < national.Length)
            {
                var spare = regions[region].Solution(random);
                var effect = Effect(region, spare, scales);
                effect[national.Length + spares.Count] = 1;
                if (!effects.Add(effect))
                    break;
                spares.Add((region, spare));
            }
        }

        var changes = Array.ConvertAll(regions, region => region.Solution(random));
        var together = new uint[2 * national.Length];
        foreach (var (region, change) in changes.Index())
            Echelon.AddTimes(together, Effect(region, change, scales), 1);
        effects.Reduce(together);
        foreach (var (index, (region, spare)) in spares.Index())
            Echelon.AddTimes(changes[region], spare, together[national.Length + index]);
        return changes;
    }

    private uint[] Effect(int region, uint[] change, long[][] scales)
    {
        var cells = Tabulate(region, change, scales);
        return [.. national.Select(column => cells[column]), .. new uint[national.Length]];
    }

    private uint[] Tabulate(int region, uint[] change, long[][] scales)
    {
        var sums = new ulong[tables.Columns];
        foreach (var (columns, by) in KindsIn(region).Zip(change))
        {
            foreach (var column in columns)
                sums[column] += by;
        }

        return [.. sums.Select((sum, column) => Echelon.Times(sum, (ulong)scales[region][tables.UnitOf(column)]))];
    }

    private bool Proves(uint[][] changes, long[][] scales)
    {
        var nation = new uint[tables.Columns];
        var rows = changes.Select((change, region) => Tabulate(region, change, scales)).ToList();
        rows.ForEach(row => Echelon.AddTimes(nation, row, 1));
        rows.Add(nation);
        return tables.Cells.All(cell =>
            tables.StandingOf(cell.Row, cell.Column) switch
            {
                Standing.Confidential => rows[cell.Row][cell.Column] != 0,
                Standing.Unreliable => true,
                _ => rows[cell.Row][cell.Column] == 0,
            }
        );
    }
}
