using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>Refuses an observed population whose numbers cannot be what they stand for.</summary>
internal static class ObservedChecks
{
    public static void Check(ObservedPopulation observed)
    {
        if (observed.Censuses.DistinctBy(cell => cell.Year).Count() < 2)
            throw new ArgumentException("There must be two censuses or more.", nameof(observed));
        if (!observed.Statuses.Contains(ObservedPopulation.NewbornStatus) || !Probability.Allows(observed.Girls))
        {
            throw new ArgumentException(
                "Newborns need their status, and a share of girls from 0 to 1.",
                nameof(observed)
            );
        }

        IReadOnlyList<LexisCell>[] tables =
        [
            observed.Censuses,
            observed.Deaths,
            observed.StatusChanges,
            observed.Births,
            observed.Immigrants ?? [],
            observed.Emigrants ?? [],
        ];
        foreach (var cell in tables.SelectMany(cells => cells))
        {
            if (!IsSound(cell, observed.Statuses))
            {
                throw new ArgumentException(
                    $"{cell} has a number out of range or an unknown status.",
                    nameof(observed)
                );
            }
        }

        foreach (var child in observed.ChildrenWithMother)
        {
            if (child.Age < 0 || !Probability.Allows(child.Share))
                throw new ArgumentException($"{child} has a negative age or a share outside 0 to 1.", nameof(observed));
        }
    }

    private static bool IsSound(LexisCell cell, IReadOnlyList<string> statuses) =>
        cell is { Age: >= 0, Parity: >= 0 }
        && Count.Allows(cell.Value)
        && statuses.Contains(cell.Status)
        && statuses.Contains(cell.To ?? cell.Status);
}
