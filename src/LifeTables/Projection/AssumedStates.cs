namespace FamilyEstimates.LifeTables;

/// <summary>Shares women whose status or parity is not given among those of other women of their age.</summary>
internal sealed class AssumedStates(RateSchedule schedule, ConjugalStates states)
{
    /// <summary>How many of a cohort's women are of the statuses and parities that a row allows.</summary>
    public double Alike(WomenCount row, Cohort women) => Cells(row).Sum(cell => Count(women, cell.Status, cell.Parity));

    /// <summary>
    /// The row's women by status and parity, conditional on whichever it gives. Where the model has no such women, what
    /// is lacking is taken from all its women, and where it has none at all they are single, of the lowest parity.
    /// </summary>
    public IEnumerable<WomenCount> Split(WomenCount row, Cohort model)
    {
        if (!row.LacksStatus && !row.IsParityOpen)
            return [row];
        var cells = Cells(row);
        Func<int, int, double>[] weighings =
        [
            (status, parity) => Count(model, status, parity),
            (status, parity) =>
                (row.LacksStatus ? Count(model, status, null) : 1)
                * (row.IsParityOpen ? Count(model, null, parity) : 1),
            (status, parity) => parity == cells[0].Parity ? Count(model, status, null) : 0,
            (status, parity) => parity == cells[0].Parity && (!row.LacksStatus || IsOfNewborns(status)) ? 1 : 0,
        ];
        var weights = weighings
            .Select(weigh => cells.ConvertAll(cell => weigh(cell.Status, cell.Parity)))
            .First(tried => tried.Sum() > 0);
        var total = weights.Sum();
        return cells.Zip(weights, (cell, weight) => Part(row, cell, weight / total)).Where(part => part.Women > 0);
    }

    private WomenCount Part(WomenCount row, (int Status, int Parity) cell, double share) =>
        row with
        {
            Status = schedule.Statuses[cell.Status].Name,
            Parity = cell.Parity,
            Women = row.Women * share,
            LacksStatus = false,
            LacksParity = false,
            IsParityOpen = false,
        };

    private bool IsOfNewborns(int status) => schedule.Statuses[status].Name == RateSchedule.Newborn;

    private List<(int Status, int Parity)> Cells(WomenCount row)
    {
        var statuses = row.LacksStatus
            ? Enumerable.Range(0, schedule.Statuses.Count)
            : [schedule.PositionOf(row.Status, row.Source)];
        var lowest = Math.Min(row.Parity, schedule.TopParity);
        var parities = Enumerable.Range(lowest, row.IsParityOpen ? schedule.TopParity - lowest + 1 : 1);
        return [.. from parity in parities from status in statuses select (status, parity)];
    }

    /// <summary>The women of a status and parity, where null is all.</summary>
    private double Count(Cohort women, int? status, int? parity)
    {
        var sum = 0.0;
        for (var births = parity ?? 0; births <= (parity ?? schedule.TopParity); births++)
        {
            for (var state = 0; state < states.Count; state++)
                sum += status is null || states.StatusOf(state) == status ? women[births, 0][state] : 0;
        }

        return sum;
    }
}
