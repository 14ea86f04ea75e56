using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>
/// Counts that come out negative. Halving events between cohorts leaves small ones, which become zero; a large one is a
/// fault.
/// </summary>
internal sealed class Shortfalls(LexisFrame frame, Findings findings, string[] tables)
{
    private const double ToleratedShareOfCohort = 0.05;
    private const double ToleratedWomen = 10;
    private const double Negligible = 1e-6;

    private Shortfall? largest;
    private int count;

    public void Clear(LexisGrid women, int year, int age)
    {
        var tolerated = Math.Max(ToleratedWomen, ToleratedShareOfCohort * women.Sum(year, age));
        foreach (var status in frame.StatusIndexes)
        {
            for (var parity = 0; parity < women.Width; parity++)
            {
                var shortfall = -women[year, age, status, parity];
                if (shortfall > 0)
                    women[year, age, status, parity] = 0;
                if (shortfall < Negligible)
                    continue;
                Shortfall cell = new(shortfall, year, age, frame.Statuses[status], women.Width > 1 ? parity : null);
                count++;
                if (shortfall > (largest?.Women ?? 0))
                    largest = cell;
                if (shortfall > tolerated)
                    Refuse(cell);
            }
        }
    }

    public void Report()
    {
        if (largest is not { } cell)
            return;
        var state = cell.Parity is null ? cell.Status : $"{cell.Status}, {cell.Parity}";
        findings.Doubt(Messages.Reconstruction.NegativeCountsCleared(count, -cell.Women, cell.Year, cell.Age, state));
    }

    private void Refuse(Shortfall cell)
    {
        var found = cell.Parity is null
            ? Messages.Reconstruction.EventsLeave(-cell.Women, cell.Year, cell.Age, cell.Status)
            : Messages.Reconstruction.EventsLeaveAtParity(-cell.Women, cell.Year, cell.Age, cell.Status, cell.Parity);
        SourceRow source = new(Phrase.OneOf(tables).ToString());
        findings.Refuse(source, null, found, Messages.Reconstruction.NoMoreExitsThanWomen);
    }

    private readonly record struct Shortfall(double Women, int Year, int Age, string Status, int? Parity);
}
